package dsl

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
	"sgpc/ir"
)

func validCapacity(x float64) bool { return x > 0 && !math.IsInf(x, 0) }
func validRisk(x float64) bool     { return x > 0 && x <= 0.5 }

func (c *checker) capacity(l *line) {
	t := l.at(l.Capacity)
	x, ok := c.number(t)
	if ok && !validCapacity(x) {
		c.add(c.errorf(t, diag.OutOfRange, "the capacity must be above 0"))
	}
	c.problem.Capacity = x
}

func (c *checker) risk(l *line) {
	t := l.at(l.Risk.Value)
	percent := l.Risk.Percent
	if !percent {
		t.Text, percent = strings.CutSuffix(t.Text, "%")
	}
	x, ok := c.number(t)
	if percent {
		x = textfile.Hundredth(x)
	}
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
	c.problem.Risk = x
}

func (c *checker) clusters(l *line) {
	k, err := c.file.Whole(l.at(l.Clusters).Word, "the number of clusters", 1, math.MaxInt32)
	c.ok(err)
	c.problem.MaxClusters = k
}

func (c *checker) distribution(l *line) {
	if l.Distribution.Value == ir.Any.String() {
		c.problem.Distribution = ir.Any
	}
}

// applyOptions lets the options override the model, and reports what neither gave.
func (c *checker) applyOptions() {
	p, o, name := &c.problem, c.options, c.file.Name
	switch {
	case validCapacity(o.Capacity):
		p.Capacity = o.Capacity
	case o.Capacity != 0:
		c.add(diag.New(name, diag.OutOfRange, "the capacity must be finite and above 0, not %v", o.Capacity))
	case !c.has("capacity"):
		c.add(diag.New(name, diag.MissingCapacity, "no capacity is given").WithFix("%s%s", c.howToGive("capacity 100"), c.scaleOfCapacity()))
	}
	switch {
	case validRisk(o.Risk):
		p.Risk = o.Risk
	case o.Risk != 0:
		c.add(diag.New(name, diag.OutOfRange, "the risk must be above 0 and at most 0.5, not %v", o.Risk))
	case !c.has("risk") && p.Random():
		c.add(diag.New(name, diag.MissingRisk, "some weights are random, but no risk is given").WithFix("%s", c.howToGive("risk 0.05")))
	}
	switch {
	case o.Clusters > 0:
		p.MaxClusters = o.Clusters
	case o.Clusters < 0:
		c.add(diag.New(name, diag.OutOfRange, "the number of clusters must be at least 1, not %d", o.Clusters))
	}
}

func (c *checker) howToGive(example string) string {
	if !isModel(c.file) {
		return "a graph file has none, so pass a flag such as --" + example
	}
	return `add a line such as "` + example + `", or pass --` + example
}

// scaleOfCapacity helps those who think in numbers of parts, as users of METIS do.
func (c *checker) scaleOfCapacity() string {
	total := 0.0
	for _, node := range c.problem.Nodes {
		total += node.Mean
	}
	if c.blind || !validCapacity(total) {
		return ""
	}
	scale := "; it limits a cluster's weight, and the nodes weigh " + number.Short(total) + " in all"
	if k := cmp.Or(c.options.Clusters, c.problem.MaxClusters); k > 1 {
		scale += fmt.Sprintf(", so %d clusters need at least %s each", k, number.Short(total/float64(k)))
	}
	return scale
}
