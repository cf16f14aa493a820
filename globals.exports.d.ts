// What the scripts for reports and slides share. See globals.d.ts.

/** A chart or a page's answer, with the settings behind it. */
interface ReportItem {
  figure?: ChartFigure;
  summary?: { question: string; answer: string[]; figures: string[][]; caveats: string[]; table?: string[][] };
  assumptions: unknown[][];
  link: string;
}

interface Carecast {
  // report-store.js
  itemsOfPage(): ReportItem[];

  // handouts.js
  chartOf(figure: ChartFigure): { chart: object; drawing: object };
  handOut(report: { title?: string; notes?: string; items: ReportItem[] }, ending: string, name: string): Promise<void>;
}

interface Window {
  dash_component_api: { getLayout(id: string): { props: Record<string, unknown> } | undefined };
}
