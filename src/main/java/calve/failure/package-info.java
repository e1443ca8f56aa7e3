/** The failures that users are told about without a stack trace. */
package calve.failure;
