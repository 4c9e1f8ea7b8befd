package answer

// A Sweep is the answers to one model under several values of one setting.
type Sweep struct {
	// Setting is risk, capacity, clusters or moves.
	Setting string
	Points  []Point
}

// A Point is the answer at one value.
type Point struct {
	Value float64 `json:"value"`
	*Report
}
