package confidence

import "math"

const (
	// targetDegrees is the most that ν can be. It is less for a node with few peers,
	// and the more alike all nodes move, since the others then tell nothing new.
	targetDegrees = 6
	// The floor is at most floorShare of the squared tolerance factor for a known
	// spread, and half of that with nodesPerRun nodes for each run. When packing,
	// T must carry nearly all of the margin, and the share is packingShare.
	floorShare   = 0.5
	packingShare = 1.2
	nodesPerRun  = 3
)

// A margin holds a and b.
type margin struct{ sample, target float64 }

// An evidence holds n and ν.
type evidence struct {
	runs   int
	target float64
}

func (o Options) margin(gamma float64, from evidence, nodes int) margin {
	degrees, share := float64(from.runs-1), floorShare
	if o.Packing {
		share = packingShare
	}
	k, w := toleranceFactor(gamma, o.Level, from.runs, degrees+from.target), degrees/(degrees+from.target)
	known := knownSpreadFactor(gamma, o.Level, from.runs)
	floor := share * known * known * float64(nodes) / (float64(nodes) + nodesPerRun*degrees)
	return margin{sample: max(gamma, k*math.Sqrt(w)), target: math.Sqrt(max((1-w)*k*k, floor))}
}
