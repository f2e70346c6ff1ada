package check

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"slices"
)

// A Fingerprint is a hash of all that a claim's verdict depends on.
type Fingerprint [sha256.Size]byte

// Fingerprint hashes the header, the claim and the definitions that it reaches, in any file. It
// does not depend on where they are, so a verdict can be kept for as long as it stays the same.
// It is zero if [Claim.Err] is not nil.
func (c Claim) Fingerprint() Fingerprint {
	if !c.file.usable(c.Index) {
		return Fingerprint{}
	}
	return c.file.fingerprint(int32(c.Index))
}

func (f *File) fingerprint(index int32) Fingerprint {
	f.fingerprintOnce.Do(f.hashComponents)
	return f.fingerprints[f.components.of[index]]
}

// hashComponents gives one fingerprint to each group of statements that reach each other. Which
// member is meant is told by the text that names it.
func (f *File) hashComponents() {
	f.fingerprints = make([]Fingerprint, f.components.members.size())
	header := sha256.Sum256([]byte(f.Theory().Header(true)))
	var buffer []byte
	var hashes []Fingerprint
	for component := range f.fingerprints {
		hashes = hashes[:0]
		for _, member := range f.components.members.from(int32(component)) {
			if f.usable(int(member)) {
				buffer = f.appendStatement(append(buffer[:0], header[:]...), member)
				hashes = append(hashes, sha256.Sum256(buffer))
			}
		}
		if len(hashes) == 1 {
			f.fingerprints[component] = hashes[0]
			continue
		}
		slices.SortFunc(hashes, func(a, b Fingerprint) int { return bytes.Compare(a[:], b[:]) })
		buffer = buffer[:0]
		for _, hash := range hashes {
			buffer = append(buffer, hash[:]...)
		}
		f.fingerprints[component] = sha256.Sum256(buffer)
	}
}

// appendStatement appends a statement's text and the fingerprints of what it uses. Those of its
// own component are still zero.
func (f *File) appendStatement(buffer []byte, index int32) []byte {
	buffer = appendText(buffer, f.tree.Statements[index].Text)
	for _, target := range f.uses.from(index) {
		buffer = append(buffer, f.fingerprints[f.components.of[target]][:]...)
	}
	if !f.units[index].qualified {
		return buffer
	}
	for _, t := range f.units[index].terms {
		if t.kind != importTerm {
			continue
		}
		if file, name := f.env.target(t.node); file.foreign != nil {
			buffer = appendText(appendText(buffer, file.name), file.foreign.version)
		} else {
			imported := file.fingerprint(file.definitions[name])
			buffer = append(buffer, imported[:]...)
		}
	}
	return buffer
}

func appendText(buffer []byte, text string) []byte {
	return append(binary.AppendUvarint(buffer, uint64(len(text))), text...)
}
