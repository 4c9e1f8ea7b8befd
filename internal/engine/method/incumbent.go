package method

import (
	"fmt"
	"math"
	"sync"

	"sgpc/internal/instance"
	"sgpc/ir"
)

// capacityResolution is the relative difference at which capacities count as equal.
const capacityResolution = 1e-10

// An Incumbent keeps the best partition and the best lower bound of an instance,
// for every method at once. Values are those of [ir.Problem.Objective], and
// partitions are of the merged nodes. Goroutines may share it.
type Incumbent struct {
	in *instance.Instance
	// changed, if not nil, is called after the partition or the bound has improved.
	changed func()

	mutex               sync.Mutex
	part                ir.Partition
	value, cost, cutoff float64
	bound               float64
	fault               error
}

// NewIncumbent returns one with no partition, and the bound that needs no work.
// The function changed may be nil.
func NewIncumbent(in *instance.Instance, changed func()) *Incumbent {
	b := &Incumbent{in: in, changed: changed, value: math.Inf(1), cost: math.Inf(1)}
	switch in.Minimize {
	case ir.MinimizeCut:
		b.bound, b.cutoff = in.Costs.Raise(in.Costs.Least), in.Costs.Below(math.Inf(1), 0)
	case ir.MinimizeClusters:
		b.bound, b.cutoff = 1, float64(in.MostClusters())
	case ir.MinimizeMoves:
		b.cutoff = float64(len(in.Group))
	case ir.MinimizeCapacity:
		b.cutoff = math.MaxFloat64
	}
	if in.Contradictory {
		b.bound = math.Inf(1)
	}
	return b
}

// Offer keeps a partition if the original problem finds it feasible and better
// than the best so far, and reports whether it did. The partition may be nil.
func (b *Incumbent) Offer(part ir.Partition) bool {
	if part == nil || b.in.Minimize == ir.MinimizeCut && b.in.Cost(part) > b.Value()+1e-9*(b.in.Costs.Most-b.in.Costs.Least) {
		return false
	}
	p, whole := b.in.Original, b.in.Expand(part)
	value, cost := p.Objective(whole), p.Cost(whole)
	if value > b.Value() || !p.Feasible(whole) {
		return false
	}
	cutoff := b.below(whole, value)
	return b.update(func() bool {
		if value > b.value || value == b.value && cost >= b.cost {
			return false
		}
		b.part, b.value, b.cost, b.cutoff = b.in.Contract(whole), value, cost, cutoff
		return true
	})
}

// below returns the highest value that would be an improvement on a partition of
// the original nodes.
func (b *Incumbent) below(whole ir.Partition, value float64) float64 {
	switch b.in.Minimize {
	case ir.MinimizeClusters, ir.MinimizeMoves:
		return value - 1
	case ir.MinimizeCapacity:
		return math.Nextafter(value*(1-capacityResolution), -1)
	}
	magnitude := value + 2*b.in.Costs.Rebate
	for _, e := range b.in.Original.Edges {
		if e.Cost < 0 && whole[e.U] != whole[e.V] {
			magnitude -= 2 * e.Cost
		}
	}
	return b.in.Costs.Below(value, magnitude)
}

// Prove records that no feasible partition has a value below bound, and +Inf that
// there is none. The caller has already allowed for its own rounding. One that
// looked only at partitions up to [Incumbent.Cutoff] calls [Incumbent.ProveBetter].
func (b *Incumbent) Prove(bound float64) {
	switch b.in.Minimize {
	case ir.MinimizeCut:
		bound = b.in.Costs.Raise(bound)
	case ir.MinimizeClusters, ir.MinimizeMoves:
		bound = math.Ceil(bound)
	}
	if math.IsNaN(bound) {
		b.Fail("a lower bound is not a number")
		return
	}
	b.update(func() bool {
		raised := bound > b.bound
		b.bound = max(b.bound, bound)
		return raised
	})
}

// ProveBetter records that no partition better than the incumbent has a value
// below bound. With +Inf, it proves the incumbent optimal.
func (b *Incumbent) ProveBetter(bound float64) { b.Prove(min(bound, b.Value())) }

// Fail records an internal error. From then on nothing counts as proved.
func (b *Incumbent) Fail(format string, args ...any) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.fault == nil {
		b.fault = fmt.Errorf(format, args...)
	}
}

// update makes a change under the lock, and checks the bound against the partition.
func (b *Incumbent) update(change func() bool) bool {
	b.mutex.Lock()
	changed := change()
	if b.refutes(b.bound) && b.fault == nil {
		b.fault = fmt.Errorf("a lower bound of %v is refuted by a partition of %v", b.bound, b.value)
	}
	b.mutex.Unlock()
	if changed && b.changed != nil {
		b.changed()
	}
	return changed
}

// Refutes reports whether the best partition shows a lower bound to be false.
func (b *Incumbent) Refutes(bound float64) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.refutes(bound)
}

// refutes takes the distance to the cutoff for the least difference that means anything.
func (b *Incumbent) refutes(bound float64) bool {
	return b.part != nil && bound-b.value > (b.value-b.cutoff)/2
}

func locked[T any](b *Incumbent, field *T) T {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return *field
}

// Partition returns the best partition, or nil. It must not be changed.
func (b *Incumbent) Partition() ir.Partition { return locked(b, &b.part) }

// Value returns the best partition's value, or +Inf.
func (b *Incumbent) Value() float64 { return locked(b, &b.value) }

// Cutoff returns a finite value that every better partition is at or under. Whatever
// has a lower bound strictly above it may be pruned.
func (b *Incumbent) Cutoff() float64 { return locked(b, &b.cutoff) }

// Fault returns the first internal error, such as a bound that a partition refutes.
func (b *Incumbent) Fault() error { return locked(b, &b.fault) }

// Proved reports whether the best partition is optimal or, if there is none, that
// none is feasible.
func (b *Incumbent) Proved() bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.fault == nil && b.bound > b.cutoff
}

// Bound returns a value that no partition is below. After a fault it is the bound
// that needs no work.
func (b *Incumbent) Bound() float64 {
	switch {
	case b.Fault() != nil:
		return NewIncumbent(b.in, nil).bound
	case b.Proved():
		return b.Value()
	}
	return locked(b, &b.bound)
}
