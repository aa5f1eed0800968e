import { Command } from '@commander-js/extra-typings';
import { InputError } from '../../../../shared/base/errors.js';
import { oneLine } from '../../../../shared/base/text.js';
import { asArgument } from '../../scenario-argument.js';

export const command = new Command('init')
  .description('write an example schedule to fill in with your own')
  .argument('[path]', 'a workbook (.xlsx), or a folder for CSV files (default: schedule.xlsx)')
  .option('--csv', 'write CSV files, by default to the folder schedule');

command.action(async (given, { csv }) => {
  const path = given ?? (csv ? 'schedule' : 'schedule.xlsx');
  const isWorkbook = /\.xlsx$/i.test(path);
  if (isWorkbook ? csv : /\.(xls\w?|csv|json|ods)$/i.test(path))
    throw new InputError(`Give a name that ends in .xlsx for a workbook, or a folder's name for CSV files.`);
  const { writeExample } = await import('../../init/write-example.js');
  await writeExample(path, isWorkbook ? 'xlsx' : 'csv', new Date());
  console.log(whatToDoNext(oneLine(path), isWorkbook ? 'sheets' : 'files'));
});

function whatToDoNext(path: string, tables: string): string {
  const argument = asArgument(path);
  return `Wrote ${path}: three example vessels whose calls begin tomorrow. It runs as it is.

1. Put your own ports, vessels (with their MMSIs) and calls in those three ${tables}. Times are port-local.
2. Replace or empty the cargo, distances, ways and land links, which are optional.
   Check the rates, the passages' tolls and the carbon scheme.
3. Check it:    fairlead solve ${argument}
4. Monitor it:  fairlead up --scenario ${argument}

Every column is described in docs/schedules.md.`;
}
