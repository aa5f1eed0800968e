import { z } from 'zod';
import { idSchema, instantSchema } from '../../core/model/formats/fields.js';

/** The record of a port or passage event that changed a notice, published on `fairlead.out.notice`. */
export const noticeRecordSchema = z.object({
  id: z.string().describe('Of the input, as in `event-17`. It is the `target` by which `undo` takes the change back.'),
  at: instantSchema.describe('Wall-clock: when the input was stored.'),
  by: z.string().optional(),
  change: z.enum(['given', 'revised', 'ended']),
  port: idSchema.optional(),
  passage: idSchema.optional(),
  notices: z.array(z.string()).describe('Their ids. Only an ending has more than one.'),
  summary: z.string(),
});

export type NoticeRecord = z.output<typeof noticeRecordSchema>;
