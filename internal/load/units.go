package load

// GaugeResources is the number of resources that a [Gauge] can hold.
const GaugeResources = 4

// Units are a linear weight in each resource, in the whole numbers of a [Gauge].
// They add up exactly, and fit in registers.
type Units struct{ a, b, c, d int64 }

func unitsOf(parts [GaugeResources]int64) Units { return Units{parts[0], parts[1], parts[2], parts[3]} }

func (x Units) parts() [GaugeResources]int64 { return [...]int64{x.a, x.b, x.c, x.d} }

// Plus returns x + y.
func (x Units) Plus(y Units) Units { return Units{x.a + y.a, x.b + y.b, x.c + y.c, x.d + y.d} }

// Minus returns x − y.
func (x Units) Minus(y Units) Units { return Units{x.a - y.a, x.b - y.b, x.c - y.c, x.d - y.d} }

// Max returns the larger of x and y in each resource.
func (x Units) Max(y Units) Units {
	return Units{max(x.a, y.a), max(x.b, y.b), max(x.c, y.c), max(x.d, y.d)}
}

// Times returns x scaled by a factor.
func (x Units) Times(f float64) Units {
	return Units{int64(float64(x.a) * f), int64(float64(x.b) * f), int64(float64(x.c) * f), int64(float64(x.d) * f)}
}

// Size adds up the resources.
func (x Units) Size() int64 { return x.a + x.b + x.c + x.d }

// Fits reports whether x is at most the room in every resource.
func (x Units) Fits(room Units) bool { return (room.a-x.a)|(room.b-x.b)|(room.c-x.c)|(room.d-x.d) >= 0 }

// Lack takes x for the room that a cluster has left, and returns by how much the
// cluster is overfull, in all resources together.
func (x Units) Lack() int64 { return -(x.a&(x.a>>63) + x.b&(x.b>>63) + x.c&(x.c>>63) + x.d&(x.d>>63)) }

// Fill returns the largest share of the room that x takes in any resource.
func (x Units) Fill(room Units) float64 {
	fill := float64(x.a) / float64(max(room.a, 1))
	if x.b|x.c|x.d == 0 {
		return fill
	}
	return max(fill, float64(x.b)/float64(max(room.b, 1)), float64(x.c)/float64(max(room.c, 1)), float64(x.d)/float64(max(room.d, 1)))
}
