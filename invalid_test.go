package sgpc_test

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"sgpc"
	"sgpc/dsl"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
	"sgpc/transforms"
)

// parts adds the numbers and lists within v to found, by the name of their field.
func parts(v reflect.Value, field string, found map[string][]reflect.Value, fields *[]string) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			parts(v.Elem(), field, found, fields)
		}
		return
	case reflect.Struct:
		for i := range v.NumField() {
			parts(v.Field(i), field+"."+v.Type().Field(i).Name, found, fields)
		}
		return
	case reflect.Slice:
		for i := range v.Len() {
			parts(v.Index(i), field+"[]", found, fields)
		}
	default:
	}
	if found[field] == nil {
		*fields = append(*fields, field)
	}
	found[field] = append(found[field], v)
}

// spoil changes one thing within what target points to, and says which.
func spoil(r *rand.Rand, target any) string {
	found, fields := map[string][]reflect.Value{}, []string{}
	parts(reflect.ValueOf(target), "", found, &fields)
	field := fields[r.IntN(len(fields))]
	switch v := found[field][r.IntN(len(found[field]))]; {
	case v.CanInt():
		v.SetInt([]int64{-2, -1, 0, 1, 99, math.MaxInt32, math.MaxInt64}[r.IntN(7)])
		return fmt.Sprint(field, " = ", v)
	case v.CanUint():
		v.SetUint(99)
	case v.CanFloat():
		v.SetFloat([]float64{-1, 0, 1, math.NaN(), math.Inf(1), math.MaxFloat64}[r.IntN(6)])
		return fmt.Sprint(field, " = ", v)
	case v.Kind() != reflect.Slice || r.IntN(4) == 0:
		v.SetZero()
	case v.Len() > 0 && r.IntN(2) == 0:
		v.SetLen(v.Len() - 1)
	case v.Len() > 0 && r.IntN(2) == 0:
		v.Set(reflect.Append(v, v.Index(0)))
	default:
		v.Set(reflect.Append(v, reflect.Zero(v.Type().Elem())))
	}
	return field
}

func TestASpoiltProblemGetsAnErrorOrAnAnswer(t *testing.T) {
	refused := 0
	for seed := range uint64(300) {
		p := brute.Mixture(seed, 4, term.Every)
		part := make(ir.Partition, len(p.Nodes))
		change := spoil(rand.New(rand.NewPCG(seed, 1)), &struct {
			Problem   *ir.Problem
			Partition *ir.Partition
		}{p, &part})
		assert.NotPanics(t, func() {
			result, err := sgpc.Solve(t.Context(), p, sgpc.Options{Effort: -1, Start: part})
			if err != nil {
				refused++
			} else {
				assert.NotContains(t, result.Reason, "internal", "seed %d: %s", seed, change)
				assert.True(t, result.Partition == nil || p.Feasible(result.Partition), "seed %d: %s", seed, change)
			}
			_, _ = sgpc.Verify(p, part)
			_, _ = transforms.Formulate(t.Context(), p, transforms.Options{Effort: -1})
			_ = dsl.Expand(io.Discard, p)
		}, "seed %d: %s", seed, change)
	}
	assert.Greater(t, refused, 50)
}
