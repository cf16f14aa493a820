// The small plotly.js has no maps and no waterfalls, so filled shapes and bars stand in for them.
// Figures keep those kinds of trace: a stored map stays small, and a report of release 0.1 holds both.
(() => {
  const { carecast } = window.dash_clientside;
  /** @typedef {Record<string, any>} Trace */
  /** @typedef {{ properties: { code_hasc: string }, geometry: { type: string, coordinates: any } }} Feature */
  /** @type {Map<string, { x: (number | null)[], y: (number | null)[] }> | undefined} */
  let outlines;

  /** @param {number} latitude Mercator's projection, in degrees of longitude */
  const north = (latitude) => (Math.asinh(Math.tan((latitude * Math.PI) / 180)) * 180) / Math.PI;
  /** @param {ChartFigure} figure */
  const isMap = ({ data }) => data.some(({ type }) => type === "choropleth");

  /** @param {Feature} feature */
  function outlineOf({ geometry: { type, coordinates } }) {
    /** @type {[number, number][][]} */
    const rings = type === "Polygon" ? coordinates : coordinates.flat();
    const points = rings.flatMap((ring) => [null, ...ring]).slice(1);
    return { x: points.map((point) => point && point[0]), y: points.map((point) => point && north(point[1])) };
  }

  carecast.canDraw = (figure) => "Plotly" in window && Boolean(outlines || !isMap(figure));
  carecast.readyFor = async (figure) => {
    const [, shapes] = await Promise.all([carecast.load("plotly"), isMap(figure) && carecast.load("cantons")]);
    if (!shapes) return;
    const { features } = /** @type {{ features: Feature[] }} */ (shapes);
    outlines ??= new Map(features.map((feature) => [feature.properties.code_hasc, outlineOf(feature)]));
  };

  /** @type {Record<string, (trace: Trace) => Trace[]>} */
  const STAND_INS = {
    choropleth: ({ locations, z, colorscale, text, hoverinfo, customdata, marker: { line } }) =>
      /** @type {string[]} */ (locations).map((location, at) => ({
        ...outlines?.get(location),
        mode: "lines",
        fill: "toself",
        fillcolor: colorscale[z[at]][1],
        line: { color: line.color[at], width: line.width[at] },
        hoveron: "fills",
        hoverinfo,
        text: text[at],
        meta: customdata[at],
      })),
    scattergeo: ({ lon, lat, ...labels }) => [{ ...labels, type: "scatter", x: lon, y: lat.map(north) }],
    waterfall: ({ x, measure, increasing, decreasing, totals, ...bars }) => {
      let sum = 0;
      const steps = /** @type {number[]} */ (x).map((value, at) => {
        const isStep = measure[at] === "relative";
        const base = isStep ? sum : 0;
        sum = measure[at] === "total" ? sum : base + value;
        return { base, size: sum - base, colour: (isStep ? (value < 0 ? decreasing : increasing) : totals).marker.color };
      });
      const [base, size, color] = [steps.map((step) => step.base), steps.map((step) => step.size), steps.map((step) => step.colour)];
      return [{ ...bars, type: "bar", base, x: size, marker: { color } }];
    },
  };

  carecast.cartesian = (figure) => {
    const data = figure.data.flatMap((trace) => STAND_INS[`${trace.type}`]?.(trace) ?? trace);
    const { geo, ...layout } = figure.layout;
    if (!geo) return { data, layout };
    const { lonaxis, lataxis, fills } = /** @type {Trace} */ (geo);
    const axis = { visible: false, fixedrange: true, constrain: fills ? "range" : "domain" };
    const yaxis = { ...axis, range: lataxis.range.map(north), scaleanchor: "x" };
    return { data, layout: { ...layout, xaxis: { ...axis, range: lonaxis.range }, yaxis } };
  };
})();
