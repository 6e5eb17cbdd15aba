-- The instance of Data for a collection T, called NAME, that is seen as `FROM` applied to what `TO` gives.

instance CONTEXT => Data (T) where
  gfoldl field start collection = start FROM `field` TO collection
  gunfold field start _ = field (start FROM)
  toConstr collection = indexConstr (dataTypeOf collection) 1
  dataTypeOf _ = let whole = mkDataType NAME [mkConstr whole MAKER [] Prefix] in whole
