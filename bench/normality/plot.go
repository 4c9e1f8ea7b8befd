package main

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"os"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"sgpc/ir"
)

// riskColors are from Okabe and Ito's palette for colour-blind readers.
var riskColors = []color.Color{
	color.RGBA{0, 114, 178, 255}, color.RGBA{213, 94, 0, 255}, color.RGBA{0, 158, 115, 255},
}

const highestRate = 0.3

// writePlot draws a panel for each workload, in a row for each distribution.
func writePlot(path string, outcomes map[point]outcome) error {
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	svg := vgsvg.New(27*vg.Centimeter, 22*vg.Centimeter)
	canvas, pad := draw.New(svg), 4*vg.Millimeter
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	tiles := draw.Tiles{
		Rows: len(distributions), Cols: len(workloads),
		PadX: pad, PadY: pad, PadTop: pad, PadBottom: 2.5 * pad, PadLeft: 2.5 * pad, PadRight: pad,
	}
	for row, distribution := range distributions {
		for column, w := range workloads {
			panel(w.Name, distribution, outcomes).Draw(tiles.At(canvas, column, row))
		}
	}
	drawLegend(draw.Crop(tiles.At(canvas, 0, 0), 5*pad, 0, 2.5*pad, 0))
	drawAxisLabels(canvas, pad)
	var text bytes.Buffer
	if _, err := svg.WriteTo(&text); err != nil {
		return err
	}
	return os.WriteFile(path, text.Bytes(), 0o644)
}

// drawAxisLabels labels the axes once for all panels.
func drawAxisLabels(c draw.Canvas, margin vg.Length) {
	style := plot.New().X.Label.TextStyle
	style.YAlign = draw.YCenter
	c.FillText(style, vg.Point{X: c.Center().X, Y: margin}, "Tasks in the cluster (30 to 40 shaded)")
	style.Rotation = math.Pi / 2
	c.FillText(style, vg.Point{X: margin, Y: c.Center().Y}, "Real overflow rate")
}

func drawLegend(c draw.Canvas) {
	legend := plot.NewLegend()
	legend.Padding, legend.Left = 2, true
	for i, risk := range risks {
		legend.Add("risk "+percent(risk), &plotter.Line{LineStyle: solid(riskColors[i])})
	}
	legend.Add("promised", &plotter.Line{LineStyle: dashed(color.Black)})
	legend.Draw(c)
}

func panel(workload string, distribution ir.Distribution, outcomes map[point]outcome) *plot.Plot {
	p := plot.New()
	p.Title.Text = fmt.Sprintf("%s: %s", workload, distribution)
	p.Add(&plotter.Polygon{
		XYs:   []plotter.XYs{{{X: 30, Y: negligible}, {X: 40, Y: negligible}, {X: 40, Y: highestRate}, {X: 30, Y: highestRate}}},
		Color: color.Gray{Y: 230},
	})
	for i, risk := range risks {
		var promised, measured plotter.XYs
		for _, size := range sizes {
			promised = append(promised, plotter.XY{X: float64(size), Y: risk})
			// Rates of 0 have no logarithm; these leave the panel at the bottom.
			rate := max(outcomes[point{workload, distribution, risk, size}].mean, negligible/10)
			measured = append(measured, plotter.XY{X: float64(size), Y: rate})
		}
		p.Add(&plotter.Line{XYs: promised, LineStyle: dashed(riskColors[i])}, &plotter.Line{XYs: measured, LineStyle: solid(riskColors[i])})
	}
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	p.Y.Min, p.Y.Max = negligible, highestRate
	p.X.Tick.Marker = ticks(func(x float64) string { return strconv.Itoa(int(x)) }, 1, 3, 10, 30, 100)
	p.Y.Tick.Marker = ticks(percent, negligible, 1e-4, 1e-3, 0.01, 0.05, 0.2)
	return p
}

func ticks(label func(float64) string, values ...float64) plot.ConstantTicks {
	marks := make(plot.ConstantTicks, len(values))
	for i, value := range values {
		marks[i] = plot.Tick{Value: value, Label: label(value)}
	}
	return marks
}

func solid(c color.Color) draw.LineStyle { return draw.LineStyle{Color: c, Width: 1.8} }

func dashed(c color.Color) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: 0.8, Dashes: []vg.Length{4, 3}}
}
