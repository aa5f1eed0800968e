import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../base/errors.js';
import { decodeText, unicodeEncodingOf } from '../../read-text.js';
import { quote } from '../cells/grid.js';

export interface CsvText {
  text: string;
  /** What was assumed of a file that does not say how it is encoded. */
  assumption?: string;
}

/** The text of a CSV file. A file that is not Unicode is in the `stated` code page, or plainly in one of two. */
export function decodeCsv(bytes: Buffer, label: string, stated: string | undefined): CsvText {
  if (unicodeEncodingOf(bytes) || isUtf8(bytes)) return { text: decodeText(bytes, label) };
  const raw = bytes.toString('latin1');
  const lineIndex = raw.slice(0, raw.search(/[\x80-\xff]/)).split(/\r\n?|\n/).length - 1;
  const sample = (encoding: string): string => {
    const cells = decode(bytes, encoding, false).split(/[,;\t|"\r\n]/);
    return quote(cells.find((cell) => /\P{ASCII}/u.test(cell)) ?? '');
  };
  const remedy = 'Save it as "CSV UTF-8", or name its code page under Encoding in the settings';
  const encoding = stated ?? plainCodePage(raw);
  if (!encoding) {
    const readings = `${sample('gbk')} in GBK and ${sample('windows-1252')} in Windows-1252`;
    throw new InputError(`${label}, row ${lineIndex + 1} is not UTF-8: it reads ${readings}. ${remedy}.`);
  }
  try {
    const text = decode(bytes, encoding, true);
    if (stated) return { text };
    return { text, assumption: `read as ${encoding}, as in ${sample(encoding)}. Is that wrong? ${remedy}` };
  } catch (cause) {
    throw new InputError(`${label} is not valid ${encoding}. ${remedy}.`, [], { cause });
  }
}

function decode(bytes: Buffer, encoding: string, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Unless it is streaming, Node 20 takes Windows-1252 for Latin-1 and loses € and Š.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Chinese text has runs of two-byte characters; Western text has accents and signs, one or two at a time. */
function plainCodePage(raw: string): 'GBK' | 'Windows-1252' | undefined {
  const runs = raw.match(/[\x80-\xff]+/g) ?? [];
  const paired = runs.filter((run) => run.length % 2 === 0 && !/[\x80-\xa0\xff]/.test(run));
  // Text that is partly UTF-8 was pasted together, and no one code page reads it.
  if (runs.some((run) => run.length <= 3 && isUtf8(Buffer.from(run, 'latin1'))) && paired.length < runs.length)
    return undefined;
  if (paired.length >= 0.9 * runs.length) {
    // Cyrillic and Korean pair up too, but the one as rare characters, and the other with spaces between its words.
    const pairs =
      paired
        .join('')
        .slice(0, 2 ** 16)
        .match(/../gs) ?? [];
    const isCommon = pairs.filter((pair) => pair < '\xd8').length >= 0.75 * pairs.length;
    const isUnspaced = (raw.match(/[\x80-\xff] [\x80-\xff]/g) ?? []).length < 0.2 * runs.length;
    return isCommon && isUnspaced && paired.some((run) => run.length >= 4) ? 'GBK' : undefined;
  }
  const hasRareHanzi = /(^|[,;\t"\n])[\x81-\xfe][\x40-\xfe]([\x81-\xfe][\x40-\xfe])+([,;\t"\r\n]|$)/.test(
    raw.slice(0, 2 ** 16),
  );
  return runs.every((run) => run.length <= 2) && !hasRareHanzi ? 'Windows-1252' : undefined;
}
