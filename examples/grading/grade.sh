#!/bin/sh
# Compares each submission in a folder with a solution, and prints a table with
# tabs between its columns. Flags after the folder go to `rexls compare`.
if [ $# -lt 2 ] || [ ! -d "$2" ]; then
	echo "usage: grade.sh SOLUTION FOLDER [FLAG...]" >&2
	exit 2
fi
solution=$1 folder=${2%/}
shift 2

# A fault in the solution or the flags must not be put down to every student.
if ! fault=$(rexls compare "$@" --upto 0 --allow-unknown -- "$solution" "$solution" 2>&1); then
	printf '%s\n' "$fault" >&2
	exit 2
fi

printf 'submission\tverdict\tword\tsolution says\tsubmission says\tnotes\n'
find "$folder" -type f ! -name '.*' | sort | while IFS= read -r file; do
	rexls compare "$@" -- "$solution" "$file" 2>&1 | file=$file name=${file#"$folder"/} awk '
		function note(text) { notes = notes (notes == "" ? "" : "; ") text }
		function value() { sub(/^[a-z]+: +/, ""); sub(/ \([^"]*$/, ""); return $0 }
		# A spreadsheet would run a cell that starts like a formula.
		function cell(text) { gsub(/\t/, " ", text); return (text ~ /^[-=+@]/ ? " " : "") text }
		/^(holds|fails|unknown)$/ { verdict = $0 }
		/^word: /    { word = value() }
		/^left: /    { left = value() }
		/^right: /   { right = value() }
		/^checked: / { note("agrees on " value()) }
		/^rexls: /   { note(substr($0, 8)) }
		index($0, ENVIRON["file"] ":") == 1 && match($0, /: (error|warning): /) {
			sub(/ \[[a-z-]+\]$/, ""); note(substr($0, RSTART + RLENGTH))
		}
		END {
			printf "%s\t%s\t%s\t%s\t%s\t%s\n", cell(ENVIRON["name"]), verdict == "" ? "error" : verdict, word, left, right, cell(notes)
		}'
done
