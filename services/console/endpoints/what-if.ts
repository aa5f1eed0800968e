import { TimeoutError } from '@nats-io/transport-node';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { whatIfRequestSchema, type WhatIfResult } from '../../../shared/contracts/events/what-if.js';
import { AnswerFailedError, ask, NobodyAnswersError } from '../../../shared/platform/bus/ask.js';
import { rateGuard } from '../access/guard.js';
import { HttpError, requireBus } from '../http-error.js';
import { endpoint } from './endpoint.js';

const ANSWER_TIMEOUT_MS = 60_000;

export const whatIfEndpoints = {
  askWhatIf: endpoint({
    at: 'POST /api/v1/what-if',
    summary: 'What the plans would be under these notices. Nothing is published.',
    body: 'WhatIf',
    gives: 'WhatIfResult',
    options: ({ config }, server) => ({ onRequest: rateGuard(server, config.http.whatIfsPerMinute, 'what-ifs') }),
    async answer({ bus }, { body }) {
      const question = parseOrRefuse(whatIfRequestSchema, body, 'The what-if is not valid.');
      requireBus(bus);
      try {
        return await ask<WhatIfResult>(bus, subjects.whatIf, question, ANSWER_TIMEOUT_MS);
      } catch (error) {
        if (error instanceof NobodyAnswersError) throw new HttpError(503, 'No planner is running.');
        if (error instanceof TimeoutError) throw new HttpError(504, 'The planner did not answer in time.');
        if (error instanceof AnswerFailedError)
          throw new HttpError(
            503,
            `The search failed, so this what-if has no answer: ${error.message}. Nothing has changed.`,
          );
        throw error;
      }
    },
  }),
};
