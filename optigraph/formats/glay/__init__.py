"""The four formats of Glay. Two of them are Perl programs to Glay; here they are only ever parsed."""
