package lp_test

import (
	"log"
	"os"

	"sgpc/emit/lp"
	"sgpc/ir"
)

func ExampleWrite() {
	m := &ir.Model{Comments: []string{"Take what fits."}, Offset: 10}
	tent, stove := m.AddBinary("tent", -6), m.AddBinary("gas stove", -4)
	m.Rows.Add("weight", []ir.Term{{Column: tent, Coefficient: 2.5}, {Column: stove, Coefficient: 1}}, ir.AtMost, 3)

	if err := lp.Write(os.Stdout, m); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \ Take what fits.
	// Minimize
	//  obj: - 6 tent - 4 gas_stove__2 + 10 constant
	// Subject To
	//  weight: + 2.5 tent + gas_stove__2 <= 3
	// Bounds
	//  constant = 1
	// Binaries
	//  tent
	//  gas_stove__2
	// End
}
