// Package chart draws results as figures that are fit for a paper.
//
// Every chart is an ordinary *plot.Plot of gonum.org/v1/plot: set its title,
// change its axes, or add plotters to it. It carries a size that suits its
// content, which show.Result and [Save] use. Its legend stands beside the data;
// moving it from the top right puts it inside, as in any gonum plot.
//
// Colours come from the palette of Okabe and Ito and from ColorBrewer, and are
// backed by shapes, dashes or labels, so that charts can be read with any kind
// of colour vision.
package chart
