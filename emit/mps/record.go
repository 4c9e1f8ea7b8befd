package mps

import (
	"math"

	"sgpc/emit/internal/naming"
	"sgpc/emit/internal/stream"
)

// Fields are padded to their fixed widths in free files too, because CBC and
// SCIP guess from each line which of the two formats they are reading.
const (
	nameWidth   = int(naming.Fixed)
	numberWidth = 12
	// roomForNames is what a line with two numbers of any length has left.
	roomForNames = stream.MaxLine - 80
)

var (
	objective = []byte(naming.Objective)
	rhsSet    = []byte("RHS")
)

func field(b *stream.Buffer, name []byte) {
	end := b.Len() + nameWidth
	b.Bytes(name)
	b.Pad(end)
	b.Text("  ")
}

func numberField(b *stream.Buffer, x float64) {
	end := b.Len() + numberWidth
	b.Number(x)
	b.Pad(end)
	b.Text("   ")
}

// record writes a line of two names and a number.
func record(b *stream.Buffer, first, second []byte, x float64) {
	b.Text("    ")
	field(b, first)
	field(b, second)
	b.Number(x)
	b.Byte('\n')
}

// bound writes a line of the BOUNDS section. An infinite x is implied by kind.
func bound(b *stream.Buffer, kind string, column []byte, x float64) {
	b.Byte(' ')
	b.Text(kind)
	b.Text(" BND       ")
	if math.IsInf(x, 0) {
		b.Bytes(column)
	} else {
		field(b, column)
		b.Number(x)
	}
	b.Byte('\n')
}
