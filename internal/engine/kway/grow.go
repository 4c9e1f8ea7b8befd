package kway

import "sgpc/internal/load"

// fill partitions the coarsest level by growing so many clusters one after another,
// each by the nodes with the strongest tie to it for their bulk. It takes about linear
// time however many they are. If greedy, it fills each to its room and not to an even
// share, which suits a graph with a dense core.
func (w *worker) fill(l *level, room []load.Units, greedy bool) []int32 {
	const unplaced = -1
	part, seeds, rest := make([]int32, l.size()), w.Order(l.size()), l.total
	for u := range part {
		part[u] = unplaced
	}
	w.ties = resized(w.ties, l.size())
	clear(w.ties)
	var queue heap
	var touched, frontier []int32
	for c := range int32(len(room)) {
		share, held := rest.Size()/int64(len(room)-int(c)), load.Units{}
		if greedy {
			share = room[c].Size()
		}
		for last := int(c) == len(room)-1; last || held.Size() < share; {
			var u int32
			switch {
			case len(queue) > 0:
				u = queue.pop().node
			case len(frontier) > 0:
				u, frontier = frontier[0], frontier[1:]
			case len(seeds) > 0:
				u = seeds[0]
			default:
				return part
			}
			if len(seeds) > 0 && u == seeds[0] && part[u] != unplaced {
				seeds = seeds[1:]
			}
			if part[u] != unplaced {
				continue
			}
			if !last && held.Size() > 0 && held.Size()+l.bulk[u].Size()/2 > share {
				break
			}
			part[u], held, rest = c, held.Plus(l.bulk[u]), rest.Minus(l.bulk[u])
			heads, costs := l.arcs(u)
			for i, v := range heads {
				if part[v] != unplaced {
					continue
				}
				if w.ties[v] == 0 {
					touched = append(touched, v)
				}
				w.ties[v] += costs[i]
				queue.push(entry{float64(w.ties[v]) / float64(l.bulk[v].Size()+1), v, -int32(len(touched))})
			}
			w.spend(heapWork * (1 + len(heads)))
		}
		// The next clusters start beside the earlier ones, so that no slivers are left.
		for _, v := range touched {
			w.ties[v] = 0
		}
		frontier, touched, queue = append(frontier, touched...), touched[:0], queue[:0]
	}
	return part
}
