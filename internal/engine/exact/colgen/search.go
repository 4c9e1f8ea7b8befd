package colgen

import (
	"cmp"

	"sgpc/internal/engine/exact/colgen/pricing"
	"sgpc/internal/engine/method"
)

// leastProgress is how far a listing is taken to have come, however few roots it has begun.
const leastProgress = 0.02

// A search is a listing, with its duals and the work that it has had.
type search struct {
	*pricing.Listing
	duals *pricing.Duals
	spent int64
	// region is the one whose exact listing this is, if it is one.
	region *generator
}

// projected estimates the work of the whole listing, rather too low than too high.
func (s *search) projected() float64 { return float64(s.spent) / max(s.Progress(), leastProgress) }

func (r *run) newSearch(duals *pricing.Duals, query pricing.Query) *search {
	query.MaxBytes = cmp.Or(query.MaxBytes, listingBytes)
	r.spend(int64(200 * r.space.Size() * r.space.Kinds()))
	return &search{Listing: r.space.List(duals, query), duals: duals}
}

// advance runs a listing for this much more work, but not once it looks like needing more
// than most in all.
func (r *run) advance(s *search, work int64, most float64) {
	for start := s.spent; !s.Done() && s.spent-start < work && s.projected() <= most && !r.finished() && !r.stale(); {
		total, longest := s.Advance()
		epoch := max(total/method.Cores, longest)
		s.spent += epoch
		r.spend(epoch)
	}
}

// list runs a listing until it is done, or looks like needing more than this much work.
func (r *run) list(duals *pricing.Duals, query pricing.Query, work int64) *search {
	s := r.newSearch(duals, query)
	defer s.Close()
	r.advance(s, work, float64(work))
	return s
}
