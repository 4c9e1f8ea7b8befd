package graphfile

import (
	"math/big"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// maxFiringBits keeps the number of an actor's firings exact in a float64.
const maxFiringBits = 53

// repetitions returns the repetition vector: the fewest firings of each actor
// after which every channel holds as many tokens as before.
func repetitions(f *textfile.File, actors int, channels []*channel) ([]float64, error) {
	touching := make([][]*channel, actors)
	for _, c := range channels {
		touching[c.from], touching[c.to] = append(touching[c.from], c), append(touching[c.to], c)
	}
	ratios, firings := make([]*big.Rat, actors), make([]float64, actors)
	for root := range actors {
		if ratios[root] != nil {
			continue
		}
		component, scale, err := balance(f, root, touching, ratios)
		if err != nil {
			return nil, err
		}
		for _, u := range component {
			firings[u], _ = ratios[u].Mul(ratios[u], scale).Float64()
		}
	}
	return firings, nil
}

// balance sets how often each actor connected to root fires for one firing of
// root. It returns those actors, and the least scale that makes the ratios whole.
func balance(f *textfile.File, root int, touching [][]*channel, ratios []*big.Rat) ([]int, *big.Rat, error) {
	ratios[root] = big.NewRat(1, 1)
	component, scale := []int{root}, big.NewRat(1, 1)
	for i := 0; i < len(component); i++ {
		u := component[i]
		for _, c := range touching[u] {
			v, ratio := c.to, big.NewRat(int64(c.produced), int64(c.consumed))
			if c.from != u {
				v, ratio = c.from, ratio.Inv(ratio)
			}
			ratio.Mul(ratio, ratios[u])
			if ratios[v] == nil {
				ratios[v], component = ratio, append(component, v)
				scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(ratio, scale).Denom()))
			}
			switch {
			case ratios[v].Cmp(ratio) != 0:
				return nil, nil, f.Errorf(c.at, diag.Inconsistent,
					"the rates are inconsistent: no number of firings balances channel %q with the others", c.name)
			case max(scale.Num().BitLen(), ratio.Num().BitLen()) > maxFiringBits:
				return nil, nil, f.Errorf(c.at, diag.TooLarge, "the rates make an iteration of more than 2^%d firings",
					maxFiringBits)
			}
		}
	}
	return component, scale, nil
}
