package load

import "slices"

// Weightless reports whether node u changes the load of no cluster that it joins.
func (w *Weights) Weightless(u int) bool {
	return !slices.ContainsFunc(w.row(u), func(x float64) bool { return x != 0 }) &&
		!slices.ContainsFunc(w.Resources, func(s Resource) bool { return s.Correlated.Degree(u) > 0 })
}
