package main

// maxWordBytes bounds a line that eval reads. The letters take four times as much
// memory, which keeps the longest word near 1 GB.
const maxWordBytes = 256 << 20
