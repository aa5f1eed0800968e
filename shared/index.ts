// The package's public API. Whatever is exported here keeps working in later releases, so it is kept small.
export { InputError, type Problem } from './errors.js';
export { type Action, actionSchema } from './events/actions.js';
export {
  type PortEvent,
  portEventSchema,
  type PositionEvent,
  positionEventSchema,
  type VesselEvent,
  vesselEventSchema,
} from './events/inputs.js';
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
} from './events/outputs.js';
export { token as subjectToken } from './events/subjects.js';
export { readScenario } from './files/read-scenario.js';
export { price, solve, type SolveOptions } from './library.js';
export type { Decisions, Plan } from './model/plan.js';
export type { Scenario, ScenarioInput } from './model/scenario.js';
