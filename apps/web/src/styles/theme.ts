import { type CSSVariablesResolver, createTheme, type MantineColorsTuple } from '@mantine/core';

function shades(colors: string): MantineColorsTuple {
  return colors.split(' ') as unknown as MantineColorsTuple;
}

/** In every colour, shade 7 carries white text and shade 4 is readable on the dark ground (WCAG AA). */
const colors = {
  ink: shades('#f3f5fe #e6eafc #d0d7f8 #b7c2f5 #9dacf2 #7083e3 #5265d1 #3a4bb8 #2f3d9a #27327c'),
  green: shades('#effaf3 #dcf3e4 #bce6cc #92d6ad #69c98f #35a867 #228c50 #177340 #135e35 #104c2c'),
  red: shades('#fef4f2 #fde5e1 #facbc4 #f7b0a6 #f5978a #e5604e #d04230 #b3301f #95281b #7a2318'),
  yellow: shades('#fffaeb #fdf0c9 #fae09a #f6cd66 #eeb83f #d99a16 #b0760a #8a5a06 #734a09 #5e3d0b'),
  gray: shades('#f8f8f6 #f0f0ed #e5e5e1 #d9d9d5 #bfc0be #92949a #70737c #575b66 #3c404b #282b35'),
  dark: shades('#e2e4ec #c3c7d4 #a4a9ba #7d8397 #3d4254 #2f3343 #262a38 #1c1f2b #151721 #0f1119'),
};

export const theme = createTheme({
  colors,
  primaryColor: 'ink',
  primaryShade: 7,
  black: '#1d2030',
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontFamilyMonospace: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSizes: { md: '0.9375rem' },
  headings: {
    fontWeight: '650',
    sizes: {
      h1: { fontSize: '1.5rem', lineHeight: '1.25' },
      h2: { fontSize: '1.0625rem', lineHeight: '1.35' },
      h3: { fontSize: '0.9375rem', lineHeight: '1.4' },
      h4: { fontSize: '0.875rem', lineHeight: '1.4' },
    },
  },
  components: {
    Badge: { defaultProps: { variant: 'light', radius: 'sm', tt: 'none', fw: 600, fz: 'xs', lts: 0 } },
    CloseButton: { defaultProps: { 'aria-label': 'Close' } },
    Drawer: { defaultProps: { position: 'right', overlayProps: { backgroundOpacity: 0.35 } } },
    Modal: { defaultProps: { overlayProps: { backgroundOpacity: 0.45 } } },
    // Most fields are required, so it is the optional ones that say so.
    InputWrapper: { styles: { required: { display: 'none' } } },
    Menu: { defaultProps: { position: 'bottom-end', shadow: 'md', withInitialFocusPlaceholder: false } },
    NumberInput: { defaultProps: { hideControls: true, allowNegative: false } },
  },
});

function darkTint(color: keyof typeof colors, ground: string): Record<string, string> {
  return {
    [`--mantine-color-${color}-light`]: ground,
    [`--mantine-color-${color}-light-hover`]: `color-mix(in srgb, ${ground}, white 6%)`,
    [`--mantine-color-${color}-light-color`]: colors[color][3],
  };
}

export const cssVariablesResolver: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': colors.gray[7],
    '--mantine-color-placeholder': colors.gray[6],
    '--mantine-color-error': colors.red[7],
  },
  dark: {
    '--mantine-color-placeholder': colors.dark[2],
    '--mantine-color-error': colors.red[4],
    // Mantine's own tints are darker than the surface, and look like holes in it.
    ...darkTint('ink', 'var(--accent-ground)'),
    ...darkTint('green', 'var(--good-ground)'),
    ...darkTint('yellow', 'var(--warn-ground)'),
    ...darkTint('red', 'var(--bad-ground)'),
    ...darkTint('gray', colors.dark[5]),
  },
});
