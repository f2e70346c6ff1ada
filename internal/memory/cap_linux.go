package memory

/*
#include <malloc.h>
#include <sys/resource.h>

// glibc reserves 64 MB of address space for each thread that allocates, which under a cap
// soon leaves none for the next thread. This has to run before Go starts its threads.
__attribute__((constructor)) static void share_one_arena_under_cap(void) {
#ifdef M_ARENA_MAX
  struct rlimit cap;
  if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) mallopt(M_ARENA_MAX, 1);
#endif
}
*/
import "C"

import (
	"fmt"
	"os"
	"syscall"
)

// heapReserve is the address space that Go has already set aside for its heap at the start.
const heapReserve = 64 << 20

// noContainerCap is above any computer's memory, and below what old kernels say for "no cap".
const noContainerCap = 1 << 60

func roomUnderCap() int64 { return min(addressSpaceLeft(), containerCap()) }

// addressSpaceLeft says how much more the process can allocate under `ulimit -v`.
func addressSpaceLeft() int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= uncapped {
		return uncapped
	}
	pages, ok := firstNumber("/proc/self/statm")
	if !ok {
		return uncapped
	}
	return int64(limit.Cur) - pages*int64(os.Getpagesize()) + heapReserve
}

func containerCap() int64 {
	for _, path := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		if bytes, ok := firstNumber(path); ok && bytes < noContainerCap {
			return bytes
		}
	}
	return uncapped
}

func firstNumber(path string) (number int64, ok bool) {
	text, err := os.ReadFile(path)
	if err == nil {
		_, err = fmt.Sscan(string(text), &number)
	}
	return number, err == nil
}
