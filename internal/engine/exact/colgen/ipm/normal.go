package ipm

import (
	"context"

	"sgpc/internal/parallel"
)

const (
	// tileBytes is the memory of a tile, and of its place in two lists.
	tileBytes = 8*side*side + 16
	// Forming and factoring repay other cores from these sizes on.
	parallelPairs, parallelProducts, formingTasks = 200_000, 1000, 4
	// columnsPerCheck is how often a pass over the columns looks at the context.
	columnsPerCheck = 16
)

// normal holds the matrix A·D·Aᵀ of the normal equations, or its Cholesky
// factor, as the tiles of its lower triangle that are not all zero.
type normal struct {
	ctx   context.Context
	lp    *Problem
	tiles [][]*tile // tiles[i][j] for j ≤ i, or nil
	left  [][]int   // for each i, the j < i that have a tile
	below [][]int   // for each j, the i ≥ j that have a tile
	scale []float64 // the diagonal before factoring

	// size and products count the tiles and the tile products of a
	// factorisation; pairs counts the terms of A·D·Aᵀ.
	size, products, pairs int64
}

// newNormal finds the tiles that the factor needs. The rows of lp must fill
// whole tiles, and be in ascending order within each column. It returns nil if
// they would take more than maxBytes, or the context ends.
func newNormal(ctx context.Context, lp *Problem, maxBytes int64) *normal {
	count := len(lp.RHS) / side
	maxTiles := (maxBytes - int64(4*count*count)) / tileBytes
	if maxTiles < int64(count) {
		return nil
	}
	n := &normal{
		ctx: ctx, lp: lp, tiles: make([][]*tile, count), left: make([][]int, count), below: make([][]int, count),
		scale: make([]float64, len(lp.RHS)),
	}
	var marker tile
	for i := range n.tiles {
		n.tiles[i] = make([]*tile, i+1)
		n.tiles[i][i] = &marker
	}
	link := func(blocks []int) {
		for a, i := range blocks {
			for _, j := range blocks[:a] {
				n.tiles[i][j] = &marker
			}
		}
	}
	var blocks []int
	for j := range lp.cost {
		rows, _ := lp.column(j)
		blocks = blocks[:0]
		for _, row := range rows {
			if block := int(row) / side; len(blocks) == 0 || blocks[len(blocks)-1] != block {
				blocks = append(blocks, block)
			}
		}
		if link(blocks); j%columnsPerCheck == 0 && ctx.Err() != nil {
			return nil
		}
		n.pairs += int64(len(rows) * (len(rows) + 1) / 2)
	}
	for j := range count {
		for i := j; i < count; i++ {
			if n.tiles[i][j] != nil {
				n.below[j] = append(n.below[j], i)
			}
		}
		link(n.below[j][1:])
		for _, i := range n.below[j][1:] {
			n.left[i] = append(n.left[i], j)
		}
		height := int64(len(n.below[j]))
		if n.size += height; n.size > maxTiles {
			return nil
		}
		n.products += height * (height + 1) / 2
	}
	return n
}

func (n *normal) allocate() {
	store := make([]tile, n.size)
	for _, row := range n.tiles {
		for j := range row {
			if row[j] != nil {
				row[j], store = &store[0], store[1:]
			}
		}
	}
}

// factor computes the Cholesky factor of A·diag(d)·Aᵀ.
func (n *normal) factor(d []float64) {
	// Each tile is written by one task, so the result is the same however
	// many there are.
	tasks := 1
	if n.pairs > parallelPairs {
		tasks = min(parallel.Workers(), formingTasks)
	}
	parallel.For(tasks, func(_, task int) { n.form(d, task, tasks) })
	for i := range n.scale {
		n.scale[i] = n.tiles[i/side][i/side][i%side][i%side]
	}
	if n.products < parallelProducts {
		for i := range n.tiles {
			n.factorRow(i, func(int) {})
		}
		return
	}
	parallel.Pipeline(len(n.tiles), n.factorRow)
}

// form computes every tasks-th row of tiles.
func (n *normal) form(d []float64, task, tasks int) {
	mine := make([][]*tile, len(n.tiles))
	for i := task; i < len(n.tiles); i += tasks {
		mine[i] = n.tiles[i]
		for _, t := range mine[i] {
			if t != nil {
				*t = tile{}
			}
		}
	}
	for j, weight := range d {
		if j%columnsPerCheck == 0 && n.ctx.Err() != nil {
			return
		}
		rows, values := n.lp.column(j)
		for a, i := range rows {
			tiles := mine[uint32(i)/side]
			if tiles == nil {
				continue
			}
			scaled, within := weight*values[a], uint32(i)%side
			for b, k := range rows[:a+1] {
				tiles[uint32(k)/side][within][uint32(k)%side] += scaled * values[b]
			}
		}
	}
}

// factorRow computes row i of tiles, calling await before it reads an earlier row.
func (n *normal) factorRow(i int, await func(row int)) {
	if n.ctx.Err() != nil {
		return
	}
	row := n.tiles[i]
	for _, j := range n.left[i] {
		await(j)
		for _, k := range n.left[j] {
			if row[k] != nil {
				row[j].subtractProduct(row[k], n.tiles[j][k])
			}
		}
		row[j].divide(n.tiles[j][j])
		row[i].subtractProduct(row[j], row[j])
	}
	row[i].factor(n.scale[i*side:])
}

// solve replaces x by the solution of the factored equations for it.
func (n *normal) solve(x []float64) {
	block := func(i int) *[side]float64 { return (*[side]float64)(x[i*side:]) }
	for i, row := range n.tiles {
		for _, j := range n.left[i] {
			row[j].subtractTimes(block(i), block(j))
		}
		row[i].forward(block(i))
	}
	for i := len(n.tiles) - 1; i >= 0; i-- {
		n.tiles[i][i].backward(block(i))
		for _, j := range n.left[i] {
			n.tiles[i][j].subtractTransposedTimes(block(j), block(i))
		}
	}
}
