// Draws a chart's words (layout.meta, see components/charts.py) into the figure itself, broken
// into lines for a given width. The screen and the exports both use it.
(() => {
  const carecast = ((window.dash_clientside ??= {}).carecast ??= {});
  const INK = "#1b2a38";
  const MUTED = "#566573";
  const LINE = 1.3; // Plotly's line height
  const ruler = document.createElement("canvas").getContext("2d");

  const plain = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");

  // Groups `pieces` into lines no wider than `width`.
  function pack(pieces, width, textOf) {
    const lines = [];
    for (const piece of pieces) {
      const line = lines.at(-1);
      if (line && ruler.measureText(textOf([...line, piece])).width <= width) line.push(piece);
      else lines.push([piece]);
    }
    return lines;
  }

  // Breaks at " · " where it can, then between words, and inside a word only if it must.
  function wrap(text, width, separators = [" · ", " ", ""]) {
    if (!separators.length || ruler.measureText(text).width <= width) return [text];
    const [separator, ...finer] = separators;
    const joined = (pieces) => pieces.join(separator);
    return pack(text.split(separator), width, joined).flatMap((line) =>
      wrap(joined(line), width, finer),
    );
  }

  carecast.frame = (figure, width, { forExport = false } = {}) => {
    const { meta, ...layout } = structuredClone(figure.layout);
    const pad = forExport ? 20 : 2;
    const room = width - 2 * pad - 6;
    const margin = layout.margin;
    margin.l += pad;
    margin.r += pad;

    const block = (size, weight, color, makeLines, extra = 0) => {
      ruler.font = `${weight} ${size}px ${layout.font.family}`;
      const lines = makeLines();
      const height = lines.length ? lines.length * size * LINE + 5 + extra : 0;
      return { text: lines.join("<br>"), font: { size, weight, color }, height };
    };
    const paragraphs = (texts) => () => texts.flatMap((text) => wrap(text, room)).map(plain);
    const gap = "\u00a0".repeat(2);
    const legend = () =>
      pack(meta.legend, room, (items) => items.map(([name]) => `■\u00a0\u00a0${name}`).join(gap)).map(
        (items) =>
          items
            .map(([name, color]) => `<span style="color:${color};font-size:17px">■</span>\u00a0${plain(name)}`)
            .join(gap),
      );
    const foot = forExport
      ? [...meta.notes, ...meta.caveats, `${meta.source} ${meta.version}`]
      : [...meta.notes, meta.source];
    const above = [
      block(forExport ? 19 : 16, 700, INK, paragraphs([meta.title])),
      block(12, 400, MUTED, paragraphs(meta.subtitle)),
      block(12, 400, INK, legend, 4),
    ].filter(({ height }) => height);
    const below = block(11, 400, MUTED, paragraphs(foot));

    const place = ({ text, font }, y, yshift) => ({
      text, font, y, yshift,
      x: 0, xshift: pad - margin.l, xref: "paper", yref: "paper", xanchor: "left", yanchor: "top",
      align: "left", showarrow: false, borderpad: 0,
    });
    const words = [place(below, 0, -margin.b - 4)];
    for (const part of above.reverse()) {
      margin.t += part.height;
      words.push(place(part, 1, margin.t));
    }
    margin.t += pad;
    margin.b += below.height + 4 + pad;
    margin.autoexpand = false;
    const plotHeight = meta.height * Math.min(Math.max(width / 520, 1), 1.4);
    return {
      data: structuredClone(figure.data),
      layout: {
        ...layout,
        annotations: [...(layout.annotations ?? []), ...words],
        width,
        height: Math.round(margin.t + plotHeight + margin.b),
      },
    };
  };
})();
