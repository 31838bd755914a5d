import { NativeSelect } from '@mantine/core';

export function TimeZoneSelect({
  current = Intl.DateTimeFormat().resolvedOptions().timeZone,
}: {
  current?: string;
}) {
  const zones = [...new Set([current, 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort();
  return (
    <NativeSelect
      name="timeZone"
      label="Time zone"
      description="Deadlines are set on this clock. Students see them on their own."
      data={zones}
      defaultValue={current}
    />
  );
}
