package org.sheafpce.lab.study;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** A figure as a PNG: its charts in a grid, with each method in the same colour and shape. */
final class Plots {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 440;
  private static final int TITLE_HEIGHT = 44;
  private static final List<String> METHODS =
      List.of(
          "wide",
          "short",
          "s-wide",
          "w-short",
          "wid-len",
          "cost",
          "equal-split",
          "cspf",
          "sheaf lsps",
          "sheaf hops",
          "sheaf cost",
          "sheaf balanced");
  private static final int[] COLOURS = {
    0x56b4e9, 0xe69f00, 0x0072b2, 0xcc79a7, 0x009e73, 0x8c6d31, 0x888888, 0x56b4e9, 0xd50000,
    0x000000, 0x6a3d9a, 0x7cb518
  };

  private Plots() {}

  static void write(Figure figure, Path file) throws IOException {
    List<JFreeChart> charts = new ArrayList<>();
    figure
        .panels()
        .forEach(panel -> panel.plotted().forEach(up -> charts.add(chart(figure, panel, up))));
    int columns = charts.size() == 4 ? 2 : Math.min(3, charts.size());
    int rows = (charts.size() + columns - 1) / columns;
    var image =
        new BufferedImage(
            columns * WIDTH, TITLE_HEIGHT + rows * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
    canvas.setColor(Color.BLACK);
    canvas.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 18));
    canvas.drawString(figure.title(), 16, 28);
    for (int i = 0; i < charts.size(); i++) {
      charts
          .get(i)
          .draw(
              canvas,
              new Rectangle(
                  (i % columns) * WIDTH, TITLE_HEIGHT + (i / columns) * HEIGHT, WIDTH, HEIGHT));
    }
    canvas.dispose();
    try (OutputStream out = Files.newOutputStream(file)) {
      ChartUtils.writeBufferedImageAsPNG(out, image);
    }
  }

  private static JFreeChart chart(Figure figure, Panel panel, Measure up) {
    boolean curves = figure.across() == figure.setting();
    var data = new XYSeriesCollection();
    var renderer = new XYLineAndShapeRenderer(curves, true);
    panel
        .byMethod()
        .forEach(
            (method, points) -> {
              var series = new XYSeries(method);
              points.forEach(
                  (setting, point) -> {
                    OptionalDouble x =
                        curves ? OptionalDouble.of(setting) : point.mean(figure.across());
                    point.mean(up).ifPresent(y -> series.add(x.orElseThrow(), y));
                  });
              style(renderer, data.getSeriesCount(), method, curves ? 1 : 1.8);
              data.addSeries(series);
            });
    var plot = new XYPlot(data, axis(figure.across(), false), axis(up, curves), renderer);
    plot.setOutlineVisible(false);
    var chart =
        new JFreeChart(panel.title(), new Font(Font.SANS_SERIF, Font.PLAIN, 15), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }

  private static NumberAxis axis(Measure measure, boolean fromZero) {
    var axis = new NumberAxis(measure.axis());
    axis.setAutoRangeIncludesZero(fromZero);
    if (measure == Measure.DISTANCE) {
      axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    }
    return axis;
  }

  private static void style(
      XYLineAndShapeRenderer renderer, int series, String method, double size) {
    int index = METHODS.indexOf(method);
    Shape[] shapes = DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE;
    renderer.setSeriesPaint(series, new Color(COLOURS[index]));
    renderer.setSeriesStroke(series, new BasicStroke(method.startsWith("sheaf") ? 2.2f : 1.2f));
    renderer.setSeriesShape(
        series,
        AffineTransform.getScaleInstance(size, size)
            .createTransformedShape(shapes[index % shapes.length]));
  }
}
