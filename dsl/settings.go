package dsl

import (
	"math"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

func validCapacity(x float64) bool { return x > 0 && !math.IsInf(x, 0) }
func validRisk(x float64) bool     { return x > 0 && x <= 0.5 }

func validConfidence(x float64) bool { return x > 0 && x < 1 }

func (c *checker) capacity(l *line, r *resource) {
	r.view.Capacity, _ = c.positive(l.at(l.Capacity), "the capacity")
}

func (c *checker) least(l *line, r *resource) {
	r.view.Least, _ = c.nonNegative(l.at(l.Capacity), "the least load")
}

// share reads the number of a risk or confidence line.
func (c *checker) share(l *line) (x float64, t token, percent, ok bool) {
	if t, percent = l.at(l.Share.Value), l.Share.Percent; !percent {
		t.Text, percent = strings.CutSuffix(t.Text, "%")
	}
	if x, ok = c.number(t); percent {
		x = textfile.Hundredth(x)
	}
	return x, t, percent, ok
}

func (c *checker) risk(l *line, r *resource) {
	x, t, percent, ok := c.share(l)
	if ok && !validRisk(x) {
		d := c.errorf(t, diag.OutOfRange, "the risk must be above 0 and at most 0.5, which is 50%%")
		switch {
		case x > 0.5 && x < 1:
			d = d.WithFix("the risk is the chance of overflow, not of fitting: did you mean %.10g%%?", 100*(1-x))
		case !percent && validRisk(x/100):
			d = d.WithFix("did you mean %s%%?", t.Text)
		}
		c.add(d)
	}
	switch {
	case !given(l.Share.Overall):
		r.view.Risk = x
	case given(l.For):
		c.add(c.errorf(l.at(l.For), diag.Conflict, "an overall risk is about all the resources together").
			WithFix(`leave out "for" and the resource, or "overall"`))
		c.salvage(l)
	case c.overall.Text != "":
		c.add(c.again(t, "the overall risk", c.overall))
	default:
		c.problem.OverallRisk, c.overall = x, t.Word
	}
}

func (c *checker) confidence(l *line, r *resource) {
	x, t, percent, ok := c.share(l)
	if ok && !validConfidence(x) {
		d := c.errorf(t, diag.OutOfRange, "the confidence must be above 0 and below 1, which is 100%%")
		if !percent && x > 1 && validConfidence(x/100) {
			d = d.WithFix("did you mean %s%%?", t.Text)
		}
		c.add(d)
		return
	}
	if ok && x < 0.5 {
		c.warn(c.errorf(t, diag.OutOfRange, "a confidence below 50%% lets most clusters break the risk").
			WithFix("it is the share of clusters that keep the risk: did you mean %.10g%%?", 100*(1-x)))
	}
	if r.view.Confidence = x; given(l.Share.Runs) {
		t = l.at(l.Share.Runs)
		if r.view.EffectiveRuns, ok = c.number(t); ok && r.view.EffectiveRuns < 1 {
			c.add(c.errorf(t, diag.OutOfRange, "the number of independent runs must be at least 1"))
		}
	}
}

func (c *checker) clusters(l *line) {
	k, err := c.file.Whole(l.at(l.Clusters).Word, "the number of clusters", 1, math.MaxInt32)
	c.ok(err)
	c.problem.MaxClusters = k
}

func (c *checker) distribution(l *line, r *resource) {
	r.view.Distribution, _ = spelt(l.Distribution.Value, ir.Measured)
}

func (c *checker) minimize(l *line) {
	c.problem.Minimize, _ = spelt(l.Minimize.Value, ir.MinimizeMoves)
}

// spelt returns the value, from 0 to the last, that has this keyword.
func spelt[T interface {
	ir.Objective | ir.Distribution
	String() string
}](keyword string, last T) (T, bool) {
	for value := T(0); value <= last; value++ {
		if value.String() == keyword {
			return value, true
		}
	}
	return 0, false
}
