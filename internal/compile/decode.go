package compile

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"sgpc/internal/instance"
	"sgpc/internal/mip"
	"sgpc/ir"
	"sgpc/transforms"
)

// solutionTolerance allows for a solver's own tolerances, and for the digits
// that its file drops.
const solutionTolerance = 1e-4

// ErrForeign says that a solution does not carry the model's stamp.
var ErrForeign = errors.New("this is not a whole solution of this model")

// Decoded is what a solution from elsewhere says.
type Decoded struct {
	// Partition is of the original nodes. A solver's tolerance may have let through
	// a cluster that does not fit.
	Partition   ir.Partition
	Formulation transforms.Formulation
	// Extended is true if the model was given other columns or another objective, so
	// that the solver's status, objective and bound are not about the problem. Added
	// rows leave no trace in a solution.
	Extended bool
	// Bound is a value of the objective that sgpc itself has proved no partition to be
	// below, or -Inf. It is the partition's own if the help knew that to be optimal.
	Bound float64
	// Beaten is true if sgpc knew of a better partition when it wrote the model. From
	// a solver that finished, that is the sign of added rows.
	Beaten bool
}

// Decode finds out how the instance was compiled into the model that the solution
// belongs to, trying the given options first. It solves nothing, unless the
// formulation was Clusters, whose columns cannot be known otherwise.
func Decode(ctx context.Context, in *instance.Instance, solution *mip.Solution, given transforms.Options) (Decoded, error) {
	options, recognised := Recognise(in.Original, given, solution)
	if !recognised {
		return Decoded{}, ErrForeign
	}
	options.MaxNonzeros = -1 // The stamp shows that this model has been written before.
	if options.Formulation != transforms.Clusters {
		options.Effort = -1
	}
	program, err := newProgram(ctx, in, nil, options)
	if err != nil {
		return Decoded{}, err
	}
	return program.Decode(solution)
}

// Decode reads a solution of this model, or of this model with more rows, more
// columns or another objective, once its values have been found to meet every row.
func (p *Program) Decode(solution *mip.Solution) (Decoded, error) {
	values, strangers, err := p.place(solution)
	if err != nil {
		return Decoded{}, err
	}
	// Help leaves the flows at 0, so their decoding checks the cut columns instead.
	if err := p.Model.Check(values, solutionTolerance); err != nil && p.Encoding.Formulation != transforms.Flow {
		cause := "the file was cut short or edited, or the solver did not keep to whole numbers"
		if solution.Entries[0].Name == "" {
			cause += ", or an edit reordered the model's columns, which this file does not name"
		}
		return Decoded{}, fmt.Errorf("the values are not a solution of the model: %w; %s", err, cause)
	}
	part, err := p.Encoding.Decode(values)
	if err != nil {
		return Decoded{}, err
	}
	d := Decoded{Partition: part, Formulation: p.Encoding.Formulation, Bound: p.Encoding.Bound}
	d.Extended = strangers || !p.addsUp(values, solution.Objective)
	switch value, proof := p.Problem.Objective(part), p.proofIn(solution); {
	case proof == proofOf(p.stamp, value):
		d.Bound = value
	case p.Encoding.Known != nil:
		d.Beaten = p.Problem.Objective(p.Encoding.Known) < value-1e-9*math.Abs(value)
	default:
		d.Beaten = proof >= leastStamp && proof < leastStamp+stampCount
	}
	return d, nil
}

// proofIn returns the value of the column that holds a hash of the optimum, or 0.
// In a file without names it is the last of the help, just before the stamp.
func (p *Program) proofIn(solution *mip.Solution) float64 {
	for i, entry := range solution.Entries {
		if entry.Name == proofName {
			return math.Round(entry.Value)
		}
		if i > 0 && entry.Name != stampName && entry.Index >= len(p.Model.Columns) && math.Round(entry.Value) == p.stamp {
			return math.Round(solution.Entries[i-1].Value)
		}
	}
	return 0
}

// addsUp reports whether the objective that a file states, if any, is the model's.
func (p *Program) addsUp(values []float64, stated float64) bool {
	size := 0.1
	for j, c := range p.Model.Columns {
		size += math.Abs(c.Cost * values[j])
	}
	return !(math.Abs(p.Model.Objective(values)-stated) > 1e-6*size)
}

// Values returns the solution's value for each column of the model.
func (p *Program) Values(solution *mip.Solution) ([]float64, error) {
	values, _, err := p.place(solution)
	return values, err
}

// place lays the entries out by column, and reports whether some column is a user's.
func (p *Program) place(solution *mip.Solution) (values []float64, strangers bool, err error) {
	values = make([]float64, len(p.Model.Columns))
	placed, stamp := make([]bool, len(values)), len(values)-1
	columns := p.names(solution)
	for _, entry := range solution.Entries {
		j, known := columns[entry.Name]
		if columns == nil {
			// By number, the stamp is further on than the model's own columns if the file had help.
			if j, known = entry.Index, entry.Index >= 0; j >= stamp {
				j, known = stamp, math.Round(entry.Value) == p.stamp
			}
		}
		switch {
		case !known:
			strangers = strangers || columns != nil && !ours(entry.Name)
		case j > stamp: // It stands for a part of a cone, and follows from the rest.
		case placed[j] && values[j] != entry.Value:
			return nil, false, fmt.Errorf("column %.60q has two values; the file must hold one solution only", p.Model.Columns[j].Name)
		default:
			values[j], placed[j] = entry.Value, true
		}
	}
	if math.Round(values[stamp]) != p.stamp {
		return nil, false, ErrForeign
	}
	if own := p.Encoding.Model; columns == nil && own.Offset != 0 {
		values[len(own.Columns)] = 1 // The constant too comes after any help.
	}
	return values, strangers, nil
}

// ours reports whether a column that the model lacks is help, which in fixed MPS
// has a number for a name.
func ours(name string) bool {
	return strings.HasPrefix(name, "help") || strings.TrimRight(name, "0123456789") == "C"
}

// names returns the columns by their names in the format that matches the most
// entries, or nil if the entries must go by number.
func (p *Program) names(solution *mip.Solution) (best map[string]int) {
	if !slices.ContainsFunc(solution.Entries, func(entry mip.Entry) bool { return entry.Name == stampName }) {
		return nil
	}
	most := 0
	for _, names := range namings {
		columns, matched, foreign := make(map[string]int, len(p.Model.Columns)), 0, false
		for j, name := range names(p.Model) {
			columns[name] = j
		}
		for _, entry := range solution.Entries {
			if _, known := columns[entry.Name]; known {
				matched++
			} else if !strings.HasPrefix(entry.Name, "help") {
				foreign = true
			}
		}
		if matched > most {
			best, most = columns, matched
		}
		if !foreign {
			break
		}
	}
	return best
}
