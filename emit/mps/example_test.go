package mps_test

import (
	"fmt"
	"log"
	"os"

	"sgpc/emit/mps"
	"sgpc/ir"
)

func ExampleWrite() {
	m := &ir.Model{}
	tent := m.AddBinary("tent", -6)
	m.Rows.Add("weight", []ir.Term{{Column: tent, Coefficient: 2.5}}, ir.AtMost, 3)

	if err := mps.Write(os.Stdout, m); err != nil {
		log.Fatal(err)
	}
	// Output:
	// NAME          sgpc
	// ROWS
	//  N  obj
	//  L  weight
	// COLUMNS
	//     MARKER    'MARKER'                 'INTORG'
	//     tent      obj       -6
	//     tent      weight    2.5
	//     MARKER    'MARKER'                 'INTEND'
	// RHS
	//     RHS       weight    3
	// BOUNDS
	//  UP BND       tent      1
	// ENDATA
}

func ExampleFixedRounding() {
	m := &ir.Model{}
	m.AddBinary("x", 1.0/3)
	fmt.Printf("%.0e\n", mps.FixedRounding(m))
	// Output: 1e-11
}
