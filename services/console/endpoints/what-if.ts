import { parseOrRefuse } from '../../../shared/base/validation.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { whatIfRequestSchema, type WhatIfResult } from '../../../shared/contracts/events/what-if.js';
import { ask } from '../../../shared/platform/bus/ask.js';
import { rateGuard } from '../access/guard.js';
import { fromPlanner } from '../http-error.js';
import { endpoint } from './endpoint.js';

const ANSWER_TIMEOUT_MS = 60_000;

export const whatIfEndpoints = {
  askWhatIf: endpoint({
    at: 'POST /api/v1/what-if',
    summary: 'What the plans would be under these notices. Nothing is published.',
    body: 'WhatIf',
    gives: 'WhatIfResult',
    options: ({ config }, server) => ({ onRequest: rateGuard(server, config.http.whatIfsPerMinute, 'what-ifs') }),
    answer({ bus }, { body }) {
      const question = parseOrRefuse(whatIfRequestSchema, body, 'The what-if is not valid.');
      return fromPlanner(bus, () => ask<WhatIfResult>(bus, subjects.whatIf, question, ANSWER_TIMEOUT_MS));
    },
  }),
};
