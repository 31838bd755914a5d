import { endpoints } from '@docgrade/contract';
import { type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { services } from '../../support/services.ts';
import { type Stack, startStack } from '../../support/stack.ts';

export const canBrowse = Boolean(services.chromium && services.bubblewrap);
export const PASSWORD = 'a sample password';
export const DESKTOP = { width: 1360, height: 860 };
export const PHONE = { width: 375, height: 740 };

/** Chromium logs every answer but 2xx, and every request that a test cuts. Those are not the page's faults. */
const NETWORK_NOISE = /^Failed to load resource: (?:the server responded with a status of 4\d\d|net::)/;

/**
 * The real service and a Chromium for the suite that calls it. A test fails if a page of its throws, logs an
 * error, breaks the content security policy, opens a dialog or asks another site for anything.
 */
export function useSite(env: Record<string, string> = {}, parts = { api: true, worker: true }) {
  const faults: string[] = [];
  const pages: Page[] = [];
  const site = {
    stack: undefined as unknown as Stack,
    browser: undefined as unknown as Awaited<ReturnType<typeof chromium.launch>>,

    async visitor(options: BrowserContextOptions = {}): Promise<Page> {
      const context = await site.browser.newContext({
        baseURL: site.stack.url,
        viewport: DESKTOP,
        locale: 'en-GB',
        timezoneId: 'Europe/London',
        reducedMotion: 'reduce',
        ...options,
      });
      context.setDefaultTimeout(45_000);
      await context.addInitScript(`addEventListener('securitypolicyviolation', (event) =>
        console.error('CSP: ' + event.violatedDirective + ' at ' + event.sourceFile))`);
      const page = await context.newPage();
      page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
      page.on('dialog', (dialog) => faults.push(`Dialog: ${dialog.message()}`));
      page.on('console', (message) => {
        if (message.type() === 'error' && !NETWORK_NOISE.test(message.text())) faults.push(message.text());
      });
      page.on('request', (request) => {
        if (!request.url().includes('//127.0.0.1:')) faults.push(`Left the site: ${request.url()}`);
      });
      pages.push(page);
      return page;
    },

    /** A browser in which this person is signed in, by way of an invitation. */
    async signedIn({ userId }: { userId: string }, options?: BrowserContextOptions): Promise<Page> {
      const page = await site.visitor(options);
      const link = await site.stack.admin.call(endpoints.createAccountLink, { params: { userId } });
      const data = { token: new URL(link.url).hash.slice(1), password: PASSWORD };
      const answer = await page.request.post('/api/v1/account-links/redeem', { data });
      expect(answer.status()).toBe(200);
      return page;
    },
  };
  beforeAll(async () => {
    site.stack = await startStack(env, parts);
    site.browser = await chromium.launch({ executablePath: services.chromium });
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      for (const page of pages) console.error(page.url(), await page.locator('body').innerText());
    }
    await Promise.all(pages.splice(0).map((page) => page.context().close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await site.browser?.close();
    await site.stack?.close();
  });
  return site;
}

export function button(within: Page | Locator, name: string | RegExp): Locator {
  return within.getByRole('button', { name, exact: true });
}

export function link(within: Page | Locator, name: string | RegExp): Locator {
  return within.getByRole('link', { name, exact: true });
}

export function heading(within: Page | Locator, name: string | RegExp): Locator {
  return within.getByRole('heading', { name, exact: true });
}

/** Waits until the text is in it, and on failure shows what was there. */
export async function expectText(locator: Locator, text: string): Promise<void> {
  await expect.poll(async () => (await locator.allInnerTexts()).join('\n')).toContain(text);
}

export function hasFocus(locator: Locator): Promise<boolean> {
  return locator.evaluate((element) => element === document.activeElement);
}

export async function dropFile(page: Page, name: string, content: string | Uint8Array): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    { name, bytes: [...Buffer.from(content)] },
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}
