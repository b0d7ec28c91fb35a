// Moved to ./keys.
export { keyLike } from './keys'
