package field

import (
	"regexp"
	"strings"
)

// All names here are in the form of [table.Key].

// usualNames have each role unless the user chose otherwise. The best comes first.
var usualNames = [Roles][]string{
	Mean:  strings.Fields("mean average avg mu weight"),
	SD:    strings.Fields("sd std stddev stdev standarddeviation sigma"),
	Var:   strings.Fields("var variance"),
	CV:    strings.Fields("cv coefficientofvariation"),
	Cost:  strings.Fields("cost weight value"),
	Value: strings.Fields("value weight runtime duration time load seconds"),
}

// roleWords show a role as one word of a longer name, such as cpu_mean.
var roleWords = [Roles][]string{
	Mean: strings.Fields("mean average avg"),
	SD:   strings.Fields("sd std stddev stdev deviation"),
	Var:  strings.Fields("var variance"),
	CV:   strings.Fields("cv"),
}

var (
	// fillers add nothing to the meaning of a name, as in stddev_samp and edge_weight.
	fillers = strings.Fields("dev standard samp sample pop population of in node edge")
	// spreadWords suggest a spread, without saying which.
	spreadWords = strings.Fields("sd std stddev stdev dev deviation sigma var variance cv rsd jitter spread noise " +
		"uncertainty stderr sem se err error mad iqr ci")

	// identifiers are numbers that measure nothing.
	identifiers = strings.Fields("id ids uid uuid pid tid key index idx no nr row line unnamed0 level0 timestamp ts " +
		"date datetime table year version seed port core thread rank community cluster partition group class " +
		"category type color colour lat lon latitude longitude")
	// coordinates place and colour a node in a drawing.
	coordinates = strings.Fields("x y z r g b")
	// asides are of no interest beside a mean or a cost, but could stand in for one.
	asides     = strings.Fields("n count samples runs min max minimum maximum median label")
	percentile = regexp.MustCompile(`^[pq]?\d+(th)?(line|pct|percentile)?$`)

	unitNames = strings.Fields("unit units uom")
)

// Names for columns of each kind.
var (
	// NodeNames can only head a column of nodes.
	NodeNames = strings.Fields("node task actor vertex nodeid taskid name")
	// ThingNames head a column of what people partition.
	ThingNames = strings.Fields("test testcase service pod container function method component module operator " +
		"operation endpoint process workload application app deployment variable metric")
	// measureNames head a column of weights.
	measureNames = strings.Fields("value weight runtime duration time load seconds latency elapsed " +
		"cpu memory mem size usage mean avg average")
)
