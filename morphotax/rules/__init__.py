"""Spelling rules: definitions and variables are expanded (`expansion`), pyfoma compiles the expressions
(`alphabet`), and they are put together as a transducer (`transducer`) that the kernel can apply (`filters`)."""
