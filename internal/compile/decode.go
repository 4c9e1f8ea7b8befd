package compile

import (
	"errors"
	"fmt"
	"math"

	"sgpc/internal/mip"
	"sgpc/internal/number"
	"sgpc/ir"
)

// solutionTolerance allows for a solver's own tolerances, and for the digits
// that its file drops.
const solutionTolerance = 1e-4

// ErrForeign says that a solution does not carry the model's stamp.
var ErrForeign = errors.New("this is not a whole solution of this model")

// Values returns the solution's value for each column of the model. It matches
// columns by their names in any format, or else by index.
func (p *Program) Values(solution *mip.Solution) ([]float64, error) {
	for _, format := range Formats() {
		values, err := p.place(solution.Entries, p.locator(format))
		if !errors.Is(err, ErrForeign) {
			return values, err
		}
	}
	return nil, ErrForeign
}

// locator returns a function that finds an entry's column in a file of that
// format, or -1.
func (p *Program) locator(format Format) func(mip.Entry) int {
	if format.names == nil {
		return func(entry mip.Entry) int { return entry.Index }
	}
	columns := make(map[string]int, len(p.Model.Columns))
	for j, name := range format.names(p.Model) {
		columns[name] = j
	}
	return func(entry mip.Entry) int {
		if j, found := columns[entry.Name]; found {
			return j
		}
		return -1
	}
}

// place lays the entries out by column. Those past the stamp stand for parts of
// cones, and follow from the rest.
func (p *Program) place(entries []mip.Entry, locate func(mip.Entry) int) ([]float64, error) {
	values := make([]float64, len(p.Model.Columns))
	placed := make([]bool, len(values))
	for _, entry := range entries {
		switch j := locate(entry); {
		case j < 0:
			return nil, ErrForeign
		case j >= len(values):
		case placed[j] && values[j] != entry.Value:
			return nil, fmt.Errorf("column %.60q has two values; the file must hold one solution only", p.Model.Columns[j].Name)
		default:
			values[j], placed[j] = entry.Value, true
		}
	}
	if math.Round(values[len(values)-1]) != p.stamp {
		return nil, ErrForeign
	}
	return values, nil
}

// Decode returns the partition in a solution from elsewhere, once its values
// have been found to meet every row and to add up to the objective it states.
func (p *Program) Decode(solution *mip.Solution) (ir.Partition, error) {
	values, err := p.Values(solution)
	if err != nil {
		return nil, err
	}
	if err := p.Model.Check(values, solutionTolerance); err != nil {
		return nil, fmt.Errorf("the values are not a solution of the model: %w; "+
			"the file was cut short or edited, or the solver did not keep to whole numbers", err)
	}
	size := 0.1
	for j, c := range p.Model.Columns {
		size += math.Abs(c.Cost * values[j])
	}
	if objective := p.Model.Objective(values); math.Abs(objective-solution.Objective) > 1e-6*size {
		return nil, fmt.Errorf("the file gives the objective as %s, but its values add up to %s; "+
			"it was cut short or edited, or the model's costs were changed",
			number.Short(solution.Objective), number.Short(objective))
	}
	return p.Encoding.Decode(values)
}
