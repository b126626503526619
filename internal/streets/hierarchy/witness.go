package hierarchy

import "math"

// mostSettled ends a search early. That can only add a needless shortcut, never lose a path.
const mostSettled = 300

// witnessSearch looks for paths round a node that are no dearer than those through it.
type witnessSearch struct {
	out     [][]link
	marks   []mark
	touched []int32
	queue   heap
}

type mark struct {
	weight uint32
	// through is one more than the weight through the avoided node, while a witness is sought for this one.
	through uint32
}

// run searches from a node, whose link to the avoided one has the weight given, to that one's successors.
func (w *witnessSearch) run(from, avoided int32, weight uint32) {
	for _, node := range w.touched {
		w.marks[node] = mark{weight: math.MaxUint32}
	}
	w.touched, w.queue = append(w.touched[:0], from), append(w.queue[:0], entry{0, from})
	w.marks[from].weight = 0
	for _, target := range w.out[avoided] {
		if target.To != from {
			w.marks[target.To].through, w.touched = weight+target.Cost.Weight+1, append(w.touched, target.To)
		}
	}
	limit := w.limit(avoided)
	for settled := 0; len(w.queue) > 0 && settled < mostSettled; {
		top := w.queue.pop()
		if top.key >= limit {
			return
		}
		if top.key > w.marks[top.node].weight {
			continue
		}
		settled++
		links := w.out[top.node]
		for i := range links {
			to, reached := links[i].To, top.key+links[i].Cost.Weight
			if reached >= limit || to == avoided || reached >= w.marks[to].weight {
				continue
			}
			m := &w.marks[to]
			if m.weight == math.MaxUint32 {
				w.touched = append(w.touched, to)
			}
			if m.weight = reached; reached < m.through {
				m.through = 0
				limit = w.limit(avoided)
			}
			w.queue.push(entry{reached, to})
		}
	}
}

// limit returns the weight from which a path is no witness for any successor that still lacks one.
func (w *witnessSearch) limit(avoided int32) (limit uint32) {
	for _, target := range w.out[avoided] {
		limit = max(limit, w.marks[target.To].through)
	}
	return limit
}
