// The package's public API. Whatever is exported here keeps working in later releases, so it is kept small.
export { InputError, type Problem } from './base/errors.js';
export { type Action, actionSchema } from './contracts/events/actions.js';
export {
  type PassageEvent,
  passageEventSchema,
  type PortEvent,
  portEventSchema,
  type PositionEvent,
  positionEventSchema,
  type VesselEvent,
  vesselEventSchema,
} from './contracts/events/inputs.js';
export {
  type Alert,
  alertSchema,
  type Change,
  changeSchema,
  type Itinerary,
  itinerarySchema,
  type Proposal,
  proposalSchema,
  type Rejection,
  rejectionSchema,
  type Rerouting,
  reroutingSchema,
} from './contracts/events/outputs.js';
export { token as subjectToken } from './contracts/events/subjects.js';
export type { Decisions, Plan } from './core/model/formats/plan.js';
export type { Scenario, ScenarioInput } from './core/model/formats/scenario.js';
export { price, solve, type SolveOptions } from './library.js';
export { readScenario } from './platform/importers/read-scenario.js';
