// Draws each element with a data-chart attribute, which Chart.java writes, and marks it data-drawn.
(() => {
  "use strict";

  const COLOURS = ["#1f62b8", "#d1620f", "#2b8a5a", "#a03ca3", "#b3323f", "#5d6675"];
  const FONT = "12px system-ui, sans-serif";
  const HEIGHT = 270;
  const PATHS_HEIGHT = 380;
  const LONGEST_NAME = 28;
  const DECADES_SHADED = 2;
  const WHOLE_STEPS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power));

  const gaps = (values) => values.map((value) => (Number.isFinite(value) ? value : null));

  const shortened = (name) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name);

  // Names are slanted, and take this much height.
  const namesHeight = (axis) => (axis.names ? 24 + 6 * Math.max(...axis.names.map((name) => shortened(name).length)) : 0);

  function spell(value, digits) {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(digits));
    return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace("+", "") : String(rounded);
  }

  // Spells 10 to a power without computing it, since it may lie below the smallest number.
  function spellPower(power, digits) {
    if (Math.abs(power) <= 3) return spell(10 ** power, digits);
    const exponent = Math.floor(power + 1e-9);
    return `${spell(10 ** (power - exponent), digits)}e${exponent}`;
  }

  function speller(axis, digits) {
    if (axis.names) return (value) => shortened(axis.names[value - 1] ?? "");
    return (value) => (axis.scale === "power" ? spellPower : spell)(value, digits);
  }

  // Ticks get as many digits as it takes to tell them apart.
  function tickLabels(axis, ticks) {
    for (let digits = 6; ; digits++) {
      const labels = ticks.map((tick) => (tick === null ? "" : speller(axis, digits)(tick)));
      const shown = labels.filter(Boolean);
      if (digits >= 15 || new Set(shown).size === shown.length) return labels;
    }
  }

  // Returns the decimal logarithms of a few round numbers in a range of at most three decades.
  function roundPowers(low, high) {
    const decade = Math.floor(low);
    if (high - low > 0.7) {
      const leads = high - low > 2 ? [1, 3] : [1, 2, 5];
      const powers = [0, 1, 2, 3, 4].flatMap((shift) => leads.map((lead) => decade + shift + Math.log10(lead)));
      return powers.filter((power) => power >= low && power <= high);
    }
    const [from, to] = [10 ** (low - decade), 10 ** (high - decade)];
    const unit = 10 ** Math.floor(Math.log10((to - from) / 6));
    const step = unit * [1, 2, 5, 10].find((lead) => (to - from) / (unit * lead) <= 6.001);
    const first = Math.ceil(from / step);
    const count = Math.floor(to / step) - first + 1;
    return Array.from({ length: count }, (_, tick) => decade + Math.log10((first + tick) * step));
  }

  function extent(lists) {
    let [low, high] = [Infinity, -Infinity];
    for (const value of lists.flat().filter(Number.isFinite)) {
      [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
    return low <= high ? [low, high] : [0, 1];
  }

  function padded([low, high], scale) {
    if (scale === "log") return [low, high];
    const flat = high - low <= 1e-9 * Math.abs(high);
    const margin = !flat ? (high - low) / 20 : scale === "power" ? 0.1 : Math.abs(high) / 10 || 1;
    return [scale === "from_zero" ? 0 : low - margin, high + margin];
  }

  function ranges(chart) {
    const at = chart.at ?? [];
    const cell = at.length > 1 ? at[1] - at[0] : 1;
    if (chart.cells) return { x: extent([chart.cells.x]), y: extent([chart.cells.y]) };
    const hasCells = chart.x.scale === "whole" || chart.series.some((series) => series.style === "bars");
    const across = extent([at, ...chart.paths.map((path) => path.x)]);
    const up = extent([
      ...chart.series.flatMap((series) => [series.values, series.low ?? [], series.high ?? []]),
      ...chart.paths.map((path) => path.y),
    ]);
    return {
      x: hasCells ? [across[0] - 0.6 * cell, across[1] + 0.6 * cell] : padded(across, chart.x.scale),
      y: padded(chart.y.scale === "from_zero" ? [0, up[1]] : up, chart.y.scale),
    };
  }

  // Widens one range, so that a unit is as long across as up.
  function toScale({ x, y }, { width, height }) {
    const unit = Math.max((x[1] - x[0]) / width, (y[1] - y[0]) / height);
    const around = ([low, high], length) => [(low + high - unit * length) / 2, (low + high + unit * length) / 2];
    return { x: around(x, width), y: around(y, height) };
  }

  function axisOptions(axis, range) {
    const isShort = range[1] - range[0] <= 3;
    return {
      label: axis.label,
      font: FONT,
      labelFont: FONT,
      labelSize: 18,
      stroke: "#566273",
      grid: { stroke: "#eceff3", width: 1 },
      ticks: { stroke: "#dde2e9", width: 1, size: 5 },
      values: (plot, ticks) => tickLabels(axis, ticks),
      ...((axis.scale === "whole" || axis.scale === "power") && { incrs: WHOLE_STEPS }),
      ...(axis.scale === "power" && isShort && { splits: () => roundPowers(...range) }),
      ...(axis.scale === "log" && range[1] <= 1000 && {
        splits: () => WHOLE_STEPS.filter((step) => step >= range[0] && step <= range[1]),
        filter: (plot, ticks) => ticks,
      }),
      ...(axis.names && { label: null, space: 1, rotate: -60, size: namesHeight(axis) }),
    };
  }

  function seriesOptions(series, colour, chart) {
    const value = (plot, number) => (number === null ? "" : speller(chart.y, 4)(number));
    const common = { label: series.label, stroke: colour, value, points: { show: false } };
    switch (series.style) {
      case "bars":
        return { ...common, width: 1, fill: `${colour}66`, paths: uPlot.paths.bars({ size: [0.9, 80] }) };
      case "points":
        return { ...common, paths: () => null, points: { show: true, size: chart.at.length > 100 ? 3 : 6, fill: colour } };
      case "curve":
        return { ...common, width: 1.5, points: { show: true, size: chart.at.length > 100 ? 3 : 5, fill: colour } };
      case "dashed":
        return { ...common, width: 1, dash: [5, 4] };
      default:
        return { ...common, width: 1.5 };
    }
  }

  const shade = (share, most) => `rgba(31, 98, 184, ${Math.max(0.08, 1 + Math.log10(share / most) / DECADES_SHADED)})`;

  function drawCells(pen, place, cells) {
    const most = extent(cells.shares)[1];
    cells.shares.forEach((column, i) => column.forEach((share, j) => {
      if (!(share > 0)) return;
      const [left, bottom] = place(cells.x[i], cells.y[j]).map(Math.round);
      const [right, top] = place(cells.x[i + 1], cells.y[j + 1]).map(Math.round);
      pen.fillStyle = shade(share, most);
      pen.fillRect(left, top, right - left, bottom - top);
    }));
    pen.fillStyle = COLOURS[1];
    cells.dots.forEach((dot) => drawDot(pen, place(...dot)));
  }

  function keyOfCells(cells) {
    const most = extent(cells.shares)[1];
    const swatches = Array.from({ length: DECADES_SHADED + 1 }, (_, decade) => {
      const swatch = document.createElement("span");
      swatch.style.borderColor = shade(most / 10 ** decade, most);
      swatch.textContent = `${spell((100 * most) / 10 ** decade, 2)}%`;
      return swatch;
    });
    return key("Share in a cell:", ...swatches);
  }

  function key(...parts) {
    const line = document.createElement("p");
    line.className = "key";
    line.append(...parts);
    return line;
  }

  function drawDot(pen, [x, y]) {
    pen.beginPath();
    pen.arc(x, y, 3.5 * uPlot.pxRatio, 0, 2 * Math.PI);
    pen.fill();
  }

  function drawCross(pen, [x, y]) {
    const arm = 6 * uPlot.pxRatio;
    pen.strokeStyle = "#1c2430";
    pen.beginPath();
    for (const slope of [1, -1]) {
      pen.moveTo(x - arm, y - slope * arm);
      pen.lineTo(x + arm, y + slope * arm);
    }
    pen.stroke();
  }

  // Draws what the library has no series for: whiskers, crosses, shaded cells, and paths that turn back.
  function drawExtras(plot, chart) {
    const pen = plot.ctx;
    const place = (x, y) => [plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)];
    const stroke = (points, colour) => {
      pen.strokeStyle = pen.fillStyle = colour;
      pen.beginPath();
      points.forEach((point) => pen.lineTo(...place(...point)));
      pen.stroke();
    };
    pen.save();
    pen.setLineDash([]);
    pen.lineWidth = uPlot.pxRatio;
    chart.series.forEach((series, index) => {
      if (!["points", "curve"].includes(series.style) || !series.low) return;
      chart.at.forEach((x, row) => {
        if (series.doubtful?.[row]) drawCross(pen, place(x, series.values[row]));
        const ends = [series.low[row], series.high[row]].filter(Number.isFinite);
        stroke(ends.map((y) => [x, y]), COLOURS[index]);
      });
    });
    chart.paths.forEach((path, index) => {
      const points = path.x.map((x, step) => [x, path.y[step]]).filter((point) => point.every(Number.isFinite));
      if (points.length === 0) return;
      stroke(points, `${COLOURS[index % COLOURS.length]}cc`);
      drawDot(pen, place(...points[points.length - 1]));
    });
    if (chart.cells) drawCells(pen, place, chart.cells);
    pen.restore();
  }

  function draw(element) {
    const chart = JSON.parse(element.dataset.chart);
    const range = ranges(chart);
    const xValue = (plot, number) => (number === null ? "" : speller(chart.x, 6)(number));
    const data = [chart.at ?? range.x];
    const series = [{ label: chart.x.label, value: xValue }];
    const bands = [];
    // The edges of several bands would crowd the legend.
    const ofEdge = { points: { show: false }, class: chart.series.filter((one) => one.low).length > 1 ? "unlisted" : null };
    chart.series.forEach((one, index) => {
      const options = seriesOptions(one, COLOURS[index], chart);
      data.push(one.style === "bars" ? one.values.map((value) => value || null) : gaps(one.values));
      series.push(options);
      if (["line", "curve"].includes(one.style) && one.low) {
        bands.push({ series: [data.length + 1, data.length], fill: `${COLOURS[index]}33` });
        for (const edge of ["low", "high"]) {
          data.push(gaps(one[edge]));
          series.push({ ...options, label: edge, stroke: `${COLOURS[index]}44`, width: 0.5, ...ofEdge });
        }
      }
    });
    const isLive = chart.series.length > 0;
    if (!isLive) {
      data.push(range.y);
      series.push({ paths: () => null, points: { show: false } });
    }
    const height = !isLive ? PATHS_HEIGHT : chart.x.names ? HEIGHT - 40 + namesHeight(chart.x) : HEIGHT;
    const size = () => ({ width: element.clientWidth, height });
    const scale = (key) => ({ time: false, range: () => range[key], distr: chart[key].scale === "log" ? 3 : 1 });
    const options = {
      ...size(),
      series,
      bands,
      padding: [10, Math.max(20, namesHeight({ names: chart.x.names?.slice(-2) }) / 2), 0, 0],
      scales: { x: scale("x"), y: scale("y") },
      axes: [
        { size: 26, space: element.clientWidth < 400 ? 44 : 64, ...axisOptions(chart.x, range.x) },
        { size: 68, ...axisOptions(chart.y, range.y) },
      ],
      legend: { show: isLive },
      cursor: { show: isLive, y: false, drag: { x: false, y: false } },
      hooks: { draw: [(plot) => drawExtras(plot, chart), () => (element.dataset.drawn = "")] },
    };
    const plot = new uPlot(options, data, element);
    if (chart.cells) element.append(keyOfCells(chart.cells));
    if (chart.series.some((one) => one.doubtful?.includes(true))) {
      element.append(key("A cross marks a run that is incomplete or has a warning."));
    }
    new ResizeObserver(() => {
      plot.batch(() => plot.setSize(size()));
      if (chart.toScale) {
        Object.assign(range, toScale(ranges(chart), plot.bbox));
        plot.setData(data);
      }
    }).observe(element);
  }

  document.querySelectorAll("[data-chart]").forEach(draw);
})();
