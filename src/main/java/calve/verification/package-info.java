/** Runs problems whose answers are known, and compares Calve's with them. */
package calve.verification;
