import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';

const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const matchesIn = (page: string, pattern: RegExp) => [...readFileSync(page, 'utf8').matchAll(pattern)];

const anchorsOf = (page: string) =>
  matchesIn(page, /^#+ (.*)$/gm).map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

describe('the manual', () => {
  it('names only source files and folders that exist', () => {
    const paths = PAGES.flatMap((page) =>
      matchesIn(page, /[` ]((?:shared|services|scripts|test)\/[a-z\d./-]*\w)[` \n]/g),
    );
    expect(paths.length).toBeGreaterThan(20);
    expect(paths.map(([, path]) => path).filter((path) => !existsSync(path))).toEqual([]);
  });

  it('links only to pages and headings that exist', () => {
    const broken = PAGES.flatMap((page) =>
      matchesIn(page, /\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g).flatMap(([link, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
      }),
    );
    expect(broken).toEqual([]);
  });
});
