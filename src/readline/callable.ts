/**
 * Lets a class be used as Node's old constructors are: without `new`, and as
 * `Parent.call(this, …)` after `util.inherits`.
 */
import { EventEmitter } from "../platform/node/events.ts";

/** A class that may also be called. */
export type Callable<Class extends new (...args: never[]) => object> =
  & Class
  & ((...args: ConstructorParameters<Class>) => InstanceType<Class>);

/** The object that the constructor which is about to run is to set up, in place of a new one. */
let adopted: object | undefined;

/** What a base constructor returns becomes its subclass's `this`, and gets the private fields. */
function AdoptingEmitter(this: object): object {
  const self = adopted ?? this;
  adopted = undefined;
  Reflect.apply(EventEmitter, self, []);
  return self;
}
Object.setPrototypeOf(AdoptingEmitter, EventEmitter);

/** Prepares a direct subclass of `EventEmitter`, so that its own subclasses can be {@link callable}. */
export function allowAdoption(base: object): void {
  Object.setPrototypeOf(base, AdoptingEmitter);
}

export function callable<Class extends new (...args: never[]) => object>(
  original: Class,
): Callable<Class> {
  const proxy = new Proxy(original, {
    apply(_, self: unknown, args: never[]) {
      adopted = self instanceof original ? self : undefined;
      return new original(...args);
    },
  });
  original.prototype.constructor = proxy;
  return proxy as Callable<Class>;
}
