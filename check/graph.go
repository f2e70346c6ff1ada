package check

import "slices"

// A graph has its edges in one array: those from vertex v are targets[starts[v]:starts[v+1]].
// A target may be none.
type graph struct{ starts, targets []int32 }

func (g graph) size() int { return len(g.starts) - 1 }

func (g graph) from(v int32) []int32 { return g.targets[g.starts[v]:g.starts[v+1]] }

// components are a graph's strongly connected components, each after those that it reaches.
type components struct {
	members graph   // from each component to its vertices
	of      []int32 // the component of each vertex
}

// components is Tarjan's algorithm, with its own stack since a chain of definitions can be very long.
func (g graph) components() components {
	n := g.size()
	result := components{members: graph{make([]int32, 1, n+1), make([]int32, 0, n)}, of: filled(n, none)}
	number, low := make([]int32, n), make([]int32, n) // a number of 0 means not yet visited
	next := slices.Clone(g.starts)                    // the edge that each vertex follows next
	var path, pending []int32
	var visited int32
	visit := func(v int32) {
		visited++
		number[v], low[v] = visited, visited
		path, pending = append(path, v), append(pending, v)
	}
	for root := range int32(n) {
		if number[root] == 0 {
			visit(root)
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if next[v] == g.starts[v+1] {
				if path = path[:len(path)-1]; low[v] == number[v] {
					pending = result.add(pending, v)
				}
				continue
			}
			w := g.targets[next[v]]
			if w != none && number[w] == 0 {
				visit(w) // the edge is looked at again afterwards
				continue
			}
			if w != none && result.of[w] == none {
				low[v] = min(low[v], low[w])
			}
			next[v]++
		}
	}
	return result
}

// add makes a component of the pending vertices from root on, and returns the others.
func (c *components) add(pending []int32, root int32) []int32 {
	first := len(pending) - 1
	for pending[first] != root {
		first--
	}
	members := pending[first:]
	slices.Sort(members)
	for _, member := range members {
		c.of[member] = int32(c.members.size())
	}
	c.members.targets = append(c.members.targets, members...)
	c.members.starts = append(c.members.starts, int32(len(c.members.targets)))
	return pending[:first]
}

// shortestCycle returns the edges of a shortest cycle through start, or nil if there is none.
func (g graph) shortestCycle(start int32, c components) []int32 {
	type arrival struct{ from, edge int32 }
	reached := map[int32]arrival{}
	for queue := []int32{start}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for edge := g.starts[v]; edge < g.starts[v+1]; edge++ {
			w := g.targets[edge]
			if w == start {
				cycle := []int32{edge}
				for ; v != start; v = reached[v].from {
					cycle = append(cycle, reached[v].edge)
				}
				slices.Reverse(cycle)
				return cycle
			}
			if _, seen := reached[w]; !seen && c.of[w] == c.of[start] {
				reached[w], queue = arrival{v, edge}, append(queue, w)
			}
		}
	}
	return nil
}
