import { BarChart } from '@mantine/charts';
import '@mantine/charts/styles.layer.css';

export interface BarsProps {
  /** What the bars' labels are. */
  axis: string;
  bars: { label: string; students: number }[];
}

export default function Bars({ axis, bars }: BarsProps) {
  return (
    <BarChart
      h={200}
      data={bars}
      dataKey="label"
      series={[{ name: 'students', color: 'ink.5' }]}
      xAxisLabel={axis}
      xAxisProps={{ interval: 0, tick: { fontSize: 11, fill: 'currentColor', dy: 6 } }}
      withYAxis={false}
      gridAxis="none"
      withTooltip={false}
      withBarValueLabel
      maxBarWidth={56}
      barProps={{ radius: [4, 4, 0, 0], isAnimationActive: false }}
      valueFormatter={String}
      valueLabelProps={{ fill: 'var(--mantine-color-text)', fontSize: 13, fontWeight: 600 }}
      barChartProps={{ accessibilityLayer: false, margin: { top: 20, bottom: 24 } }}
    />
  );
}
