package dsl

import (
	"errors"
	"math"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/samples"
	"sgpc/internal/input/textfile"
	"sgpc/internal/psd"
	"sgpc/internal/words"
	"sgpc/ir"
)

// slack is the relative error allowed in a covariance that means a correlation of 1.
const slack = 1e-9

// eachDependence is [checker.eachFor] for the cov and corr lines with "on", or those without.
func (c *checker) eachDependence(onKinds bool, do func(*line, *resource)) {
	if onKinds && len(c.machines) == 0 {
		return
	}
	for _, keyword := range []string{"cov", "corr"} {
		c.each(keyword, func(l *line) {
			if onKinds != (len(l.kinds()) > 0 && len(c.machines) > 0) {
				return
			}
			if r := c.resourceOf(l); r != nil {
				do(l, r)
			}
		})
	}
}

func (c *checker) dependence(l *line, r *resource) {
	before := len(c.errors)
	a, b, t := l.at(l.Pair.A), l.at(l.Pair.B), l.at(l.Pair.Value)
	u, okU := c.find(a, false)
	v, okV := c.find(b, false)
	switch x, ok := c.number(t); {
	case l.keyword == "corr" && math.Abs(x) > 1:
		c.add(c.errorf(t, diag.OutOfRange, "a correlation must be from -1 to 1").WithFix("for a covariance, write cov"))
	case !ok || !okU || !okV:
	case u == v:
		c.add(c.errorf(b, diag.Duplicate, "%s needs two different nodes", l.keyword).
			WithFix("give a node's own variance with var on its node line"))
	default:
		c.relate(r, u, v, x, l.keyword == "corr", t)
	}
	if len(c.errors) > before || !okU || !okV {
		c.unsure[textfile.Name(a.value)], c.unsure[textfile.Name(b.value)] = true, true
	}
}

// relate records the covariance or correlation x of two nodes, given at t.
func (c *checker) relate(r *resource, u, v int, x float64, isCorrelation bool, t token) {
	a, b := r.view.Nodes[u], r.view.Nodes[v]
	largest := math.Sqrt(a.Variance) * math.Sqrt(b.Variance)
	if isCorrelation {
		if largest == 0 && x != 0 {
			c.warn(c.errorf(t, diag.Ignored, "the correlation has no effect, since one of the two weights is certain"))
		}
		x *= largest
	}
	pair := [2]int{min(u, v), max(u, v)}
	switch earlier, again := r.pairs[pair]; {
	case again && earlier.value != x:
		c.add(c.errorf(t, diag.Duplicate, "%s gives %q and %q another dependence",
			c.lineOf(earlier.at), a.Name, b.Name).
			WithFix(keepOne))
	case math.Abs(x) > largest*(1+slack) && !c.blind && !c.unsure[a.Name] && !c.unsure[b.Name]:
		c.add(c.errorf(t, diag.NotSemidefinite,
			"the covariance matrix is not positive semidefinite: %q and %q cannot have this covariance",
			a.Name, b.Name).
			WithFix("its size can be at most the product of their standard deviations, %.6g", largest))
	case !again:
		r.pairs[pair] = figure{t.Word, x}
	}
}

// correlate builds the covariance matrix from the samples and from the cov and
// corr lines, which override them, and checks it.
func (c *checker) correlate(r *resource) {
	p := &r.view
	if r.measured != nil && !r.independent {
		c.addMeasuredCovariances(r)
	}
	for pair, d := range r.pairs {
		p.Covariances = append(p.Covariances, ir.Covariance{U: pair[0], V: pair[1], Value: d.value})
	}
	if len(r.pairs) > 0 && !c.blind {
		c.checkSemidefinite(r)
	}
}

// checkSemidefinite reports a contradiction, sets its nodes aside, and looks for
// another, a few times over.
func (c *checker) checkSemidefinite(r *resource) {
	const rounds = 5
	p := (&ir.Problem{Nodes: r.view.Nodes, Covariances: r.view.Covariances}).Normalized()
	for range rounds {
		p.Covariances = slices.DeleteFunc(p.Covariances, func(cov ir.Covariance) bool {
			return c.unsure[p.Nodes[cov.U].Name] || c.unsure[p.Nodes[cov.V].Name]
		})
		err := psd.Check(p)
		failure, ok := errors.AsType[*psd.Error](err)
		if !ok {
			if err != nil {
				c.add(diag.New(c.file.Name, diag.TooLarge, "%v", err))
			}
			return
		}
		c.add(c.notSemidefinite(r, failure.Nodes))
		for _, u := range failure.Nodes {
			c.unsure[p.Nodes[u].Name] = true
		}
	}
}

// addMeasuredCovariances keeps the measured correlations, whatever spreads the
// node lines set. It keeps them as factors where those are the sparser form.
func (c *checker) addMeasuredCovariances(r *resource) {
	p := &r.view
	factors, nodes := r.measured.Factors(p.Nodes, r.sampled)
	isMeasured := make([]bool, len(p.Nodes))
	for _, u := range nodes {
		isMeasured[u] = true
	}
	// The part of the matrix outside the factors must be semidefinite by itself,
	// which it cannot be with a covariance on a node whose variance is in them.
	touched := false
	for pair := range r.pairs {
		touched = touched || isMeasured[pair[0]] || isMeasured[pair[1]]
	}
	switch {
	case !touched && (len(factors) < len(nodes) || len(nodes) > samples.MaxDense):
		p.Factors = factors
		for _, u := range nodes {
			p.Nodes[u].Variance = 0
		}
	case len(nodes) > samples.MaxDense:
		c.add(c.file.Errorf(r.given["samples"], diag.TooLarge,
			"%d measured nodes need a full covariance matrix here; the limit is %d", len(nodes), samples.MaxDense).
			WithFix(`add "independent", or remove the cov and corr lines on measured nodes`))
	default:
		p.Covariances = slices.DeleteFunc(samples.Covariances(factors, nodes), func(cov ir.Covariance) bool {
			_, overridden := r.pairs[[2]int{min(cov.U, cov.V), max(cov.U, cov.V)}]
			return overridden
		})
	}
}

// notSemidefinite points at the last line that relates two of the nodes.
func (c *checker) notSemidefinite(r *resource, nodes []int) Diagnostic {
	involved := make(map[int]bool, len(nodes))
	for _, u := range nodes {
		involved[u] = true
	}
	var at textfile.Word
	for pair, d := range r.pairs {
		if involved[pair[0]] && involved[pair[1]] && d.at.Offset > at.Offset {
			at = d.at
		}
	}
	names := diag.Names(words.Names(&r.view, nodes))
	return c.file.Errorf(at, diag.NotSemidefinite,
		"the covariance matrix is not positive semidefinite: the dependences among %s contradict each other", names).
		WithFix("weaken the cov and corr lines among these nodes; " +
			"a pair without one counts as uncorrelated, unless measured")
}
