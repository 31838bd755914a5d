import { Anchor, Box, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { IconChevronLeft } from '@tabler/icons-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { Link, useLocation } from 'react-router';

const WIDTHS = { narrow: '48rem', normal: '64rem', wide: '96rem' };

interface Props {
  title: string;
  description?: ReactNode;
  back?: { to: string; label: string };
  /** Links to the neighbouring pages, opposite `back`. */
  pager?: ReactNode;
  actions?: ReactNode;
  width?: keyof typeof WIDTHS;
  children: ReactNode;
}

/** Names the browser's tab and, on arrival from another page, takes the focus so that it is read out. */
export function PageTitle({ title }: { title: string }) {
  const heading = useRef<HTMLHeadingElement>(null);
  const arrived = useRef(useLocation().key !== 'default');
  useDocumentTitle(`${title} · docgrade`);
  useEffect(() => {
    if (arrived.current) heading.current?.focus({ preventScroll: true });
  }, []);
  return (
    <Title order={1} ref={heading} tabIndex={-1}>
      {title}
    </Title>
  );
}

export function Page({ title, description, back, pager, actions, width = 'normal', children }: Props) {
  return (
    <Stack maw={WIDTHS[width]} mx="auto" gap="md">
      <Group justify="space-between" align="flex-end" gap="sm" mb={4}>
        <Box miw={0} flex={description ? '1 1 18rem' : '1 1 auto'}>
          {back && (
            <Group justify="space-between" mb={4} wrap="nowrap">
              <Anchor component={Link} to={back.to} size="sm" display="inline-flex" ml={-4}>
                <IconChevronLeft size={16} style={{ flex: 'none', marginTop: 2 }} />
                {back.label}
              </Anchor>
              {pager && <Group gap="xs">{pager}</Group>}
            </Group>
          )}
          <PageTitle key={title} title={title} />
          {description && (
            <Text component="div" c="dimmed" size="sm" mt={6}>
              {description}
            </Text>
          )}
        </Box>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}
