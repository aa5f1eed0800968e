import type { z } from 'zod';
import type { Role } from '../../../shared/contracts/config/http.js';
import { actionOutcomeSchema, actionSchema } from '../../../shared/contracts/events/actions.js';
import { portEventSchema, positionEventSchema, vesselEventSchema } from '../../../shared/contracts/events/inputs.js';
import { itinerarySchema, proposalSchema } from '../../../shared/contracts/events/outputs.js';
import { whatIfRequestSchema, whatIfResultSchema } from '../../../shared/contracts/events/what-if.js';
import { planSchema } from '../../../shared/core/model/formats/plan.js';
import { dcsaErrorSchema, OVS_VERSION, scheduleQuerySchema, serviceScheduleSchema } from '../dcsa/schemas.js';
import * as requests from '../schemas/requests.js';
import * as resources from '../schemas/resources.js';
import { PLAN_PARTS } from './asyncapi.js';

export const NAMED_SCHEMAS = {
  ...PLAN_PARTS,
  Action: actionSchema,
  ActionOutcome: actionOutcomeSchema,
  ActionRequest: requests.actionRequestSchema,
  Alert: resources.trackedAlertSchema,
  Cargo: resources.cargoSchema,
  DcsaError: dcsaErrorSchema,
  Error: resources.errorSchema,
  Health: resources.healthSchema,
  Itinerary: itinerarySchema,
  Notice: resources.noticeSchema,
  Plan: planSchema,
  Port: resources.portSchema,
  PortEvent: portEventSchema.partial({ at: true }).describe('Only an operator may leave out `at`.'),
  PositionEvent: positionEventSchema,
  Proposal: proposalSchema,
  RefusedAction: resources.refusedActionSchema,
  ServiceSchedule: serviceScheduleSchema,
  Session: requests.sessionSchema,
  SignIn: requests.signInSchema,
  Stored: resources.storedSchema,
  Vessel: resources.vesselSchema,
  VesselEvent: vesselEventSchema.partial({ at: true }).describe('Only an operator may leave out `at`.'),
  VesselSummary: resources.vesselSummarySchema,
  WhatIf: whatIfRequestSchema,
  WhatIfResult: whatIfResultSchema,
} satisfies Record<string, z.ZodType>;

export type SchemaName = keyof typeof NAMED_SCHEMAS;

/** JSON of a named schema, alone or in one of the API's wrappers, or else a media type. */
export type Content =
  SchemaName | { as: 'items' | 'page' | 'array' | 'one-or-many'; of: SchemaName } | `${string}/${string}`;

export interface Operation {
  /** Method and path, as in `GET /api/v1/vessels/{id}`. */
  route: string;
  id: string;
  summary: string;
  /** Default: `viewer`. */
  role?: Role | 'public';
  query?: z.ZodObject;
  headers?: Record<string, string>;
  body?: Content;
  responses: Record<string, [description: string, content?: Content, headers?: Record<string, string>]>;
}

type Extras = Partial<Pick<Operation, 'role' | 'query'>>;

function get(path: string, id: string, summary: string, content: Content, extras?: Extras): Operation {
  return { route: `GET ${path}`, id, summary, responses: { 200: ['OK', content] }, ...extras };
}

function postEvents(kind: string, of: SchemaName): Operation {
  return {
    route: `POST /api/v1/events/${kind}`,
    id: `post${of}s`,
    summary: `Store ${kind} events. If one is not valid, none is stored.`,
    role: 'feed',
    body: { as: 'one-or-many', of },
    responses: { 202: ['JetStream has them.', 'Stored'] },
  };
}

const API_VERSION = { 'API-Version': OVS_VERSION };

export const OPERATIONS: Operation[] = [
  get('/healthz', 'getHealth', 'Liveness.', 'Health', { role: 'public' }),
  {
    route: 'GET /readyz',
    id: 'getReadiness',
    summary: 'Whether events are accepted and every vessel has an itinerary.',
    role: 'public',
    responses: { 200: ['Ready.', 'Health'], 503: ['Not ready, and why.', 'Health'] },
  },
  get('/metrics', 'getMetrics', 'Prometheus metrics of this process.', 'text/plain'),
  get('/api/v1/session', 'getSession', 'Who the caller is.', 'Session', { role: 'public' }),
  {
    route: 'POST /api/v1/session',
    id: 'signIn',
    summary: 'Exchange a token for a session cookie.',
    role: 'public',
    body: 'SignIn',
    responses: { 200: ['Signed in.', 'Session', { 'Set-Cookie': 'The session.' }] },
  },
  {
    route: 'DELETE /api/v1/session',
    id: 'signOut',
    summary: 'Clear the session cookie.',
    role: 'public',
    responses: { 204: ['Signed out.'] },
  },
  get('/api/v1/plan', 'getPlan', 'The plan in force, as `solve --json` prints one.', 'Plan'),
  get('/api/v1/vessels', 'listVessels', 'Every vessel and where it is.', { as: 'items', of: 'VesselSummary' }),
  get('/api/v1/vessels/{id}', 'getVessel', 'A vessel with its calls made, cargo aboard and itinerary.', 'Vessel'),
  get(
    '/api/v1/vessels/{id}/revisions',
    'listRevisions',
    "A vessel's itineraries, newest first.",
    { as: 'page', of: 'Itinerary' },
    { query: requests.revisionsQuerySchema },
  ),
  get('/api/v1/ports', 'listPorts', 'Every port with its status and notices.', { as: 'items', of: 'Port' }),
  get(
    '/api/v1/cargo',
    'listCargo',
    'Where each lot is.',
    { as: 'page', of: 'Cargo' },
    { query: requests.cargoQuerySchema },
  ),
  get(
    '/api/v1/alerts',
    'listAlerts',
    'Firing and lately resolved alerts, newest first.',
    { as: 'items', of: 'Alert' },
    { query: requests.alertsQuerySchema },
  ),
  get(
    '/api/v1/proposals',
    'listProposals',
    'Pending and lately decided proposals, newest first.',
    { as: 'items', of: 'Proposal' },
    { query: requests.proposalsQuerySchema },
  ),
  postEvents('port', 'PortEvent'),
  postEvents('vessel', 'VesselEvent'),
  postEvents('position', 'PositionEvent'),
  get(
    '/api/v1/actions',
    'listActions',
    'Who did what and when, newest first.',
    { as: 'page', of: 'ActionOutcome' },
    { query: requests.actionsQuerySchema },
  ),
  {
    route: 'POST /api/v1/actions',
    id: 'postAction',
    summary: 'Decide on a proposal, give a vessel an order, or acknowledge or silence alerts.',
    role: 'operator',
    body: 'ActionRequest',
    responses: {
      200: ['Carried out.', 'ActionOutcome'],
      202: ['Stored, and to be carried out when its service gets to it.', 'ActionOutcome'],
      409: ['Refused.', 'RefusedAction'],
    },
  },
  {
    route: 'POST /api/v1/what-if',
    id: 'askWhatIf',
    summary: 'What the plans would be under these notices. Nothing is published.',
    body: 'WhatIf',
    responses: { 200: ['OK', 'WhatIfResult'] },
  },
  get('/api/v1/export/itineraries.csv', 'exportItineraries', 'Current itineraries, a call a row.', 'text/csv', {
    query: requests.exportQuerySchema,
  }),
  get('/api/v1/export/changes.csv', 'exportChanges', 'Every change that is still kept, oldest first.', 'text/csv', {
    query: requests.changesQuerySchema,
  }),
  {
    route: 'GET /v3/service-schedules',
    id: 'listServiceSchedules',
    summary: `DCSA Operational Vessel Schedules ${OVS_VERSION}.`,
    query: scheduleQuerySchema,
    headers: { 'API-Version': "The caller's version. Without it, 3.0.0 is taken." },
    responses: {
      200: ['OK', { as: 'array', of: 'ServiceSchedule' }, { ...API_VERSION, 'Next-Page-Cursor': 'If there is more.' }],
      default: ['Refused or failed.', 'DcsaError', API_VERSION],
    },
  },
  get('/api/v1/openapi.json', 'getOpenApi', 'This document.', 'application/json'),
  get('/api/v1/asyncapi.json', 'getAsyncApi', 'The NATS subjects, as AsyncAPI.', 'application/json'),
  get('/api/v1/scenario.schema.json', 'getScenarioSchema', 'The JSON Schema of a scenario.', 'application/json'),
];
