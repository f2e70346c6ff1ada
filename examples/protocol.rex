# A finite store: a lock that must be held for writing, and free at the end.
theory nondet ⊗ cell(free, held)
alphabet lock, unlock, write

let session = (
    lock.lookup[free].update[held] + unlock.lookup[held].update[free] + write.lookup[held]
)*.lookup[free]

assert session accepts "lock write write unlock"
assert session rejects "write", "lock lock unlock", "lock write"
assert session == (lock.write*.unlock)*
assert update[held].session == write*.unlock.session
