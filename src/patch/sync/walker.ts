export type { ListMode } from '../match/match'
