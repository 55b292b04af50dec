"""The module of characters, the rules that compute them, and the cross-check between the rules."""
