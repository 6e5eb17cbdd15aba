-- C's `errno`, and the `IOError` that it stands for.
module Foreign.C.Error where

import Foreign.C.Types (CInt)
import Foreign.Storable
import Purec.Base (ioErrorOfErrno, performInRegion)
import Purec.Errno
import Purec.Pointer (Ptr, nullPtr)
import System.IO (Handle)

-- It is -1 for an error that Linux lacks.
newtype Errno = Errno CInt

instance Eq Errno where
  Errno a == Errno b = a == b && isValidErrno (Errno a)

isValidErrno :: Errno -> Bool
isValidErrno (Errno number) = number /= -1

getErrno :: IO Errno
getErrno = fmap Errno (errnoPlace >>= peek)

resetErrno :: IO ()
resetErrno = errnoPlace >>= \place -> poke place 0

errnoToIOError :: String -> Errno -> Maybe Handle -> Maybe FilePath -> IOError
errnoToIOError location (Errno number) handle file = performInRegion (ioErrorOfErrno location (fromIntegral number) handle file)

throwErrno :: String -> IO a
throwErrno location = throwAbout location Nothing

throwErrnoPath :: String -> FilePath -> IO a
throwErrnoPath location path = throwAbout location (Just path)

throwErrnoIf, throwErrnoIfRetry :: (a -> Bool) -> String -> IO a -> IO a
throwErrnoIf failed location action = action >>= \a -> if failed a then throwErrno location else return a
throwErrnoIfRetry failed location action = action >>= \a -> if not (failed a) then return a else
  getErrno >>= \errno -> if errno == eINTR then throwErrnoIfRetry failed location action else throwErrno location

throwErrnoIfRetryMayBlock :: (a -> Bool) -> String -> IO a -> IO b -> IO a
throwErrnoIfRetryMayBlock failed location action wait = action >>= \a -> if not (failed a) then return a else getErrno >>= after
  where
    again = throwErrnoIfRetryMayBlock failed location action wait
    after errno = if errno == eINTR then again else if errno == eAGAIN then wait >> again else throwErrno location

throwErrnoPathIf :: (a -> Bool) -> String -> FilePath -> IO a -> IO a
throwErrnoPathIf failed location path action = action >>= \a -> if failed a then throwErrnoPath location path else return a

throwErrnoIf_ :: (a -> Bool) -> String -> IO a -> IO ()
throwErrnoIf_ failed location action = () <$ throwErrnoIf failed location action

throwErrnoIfMinus1 :: (Eq a, Num a) => String -> IO a -> IO a
throwErrnoIfMinus1 location action = throwErrnoIf (== -1) location action

throwErrnoIfMinus1_ :: (Eq a, Num a) => String -> IO a -> IO ()
throwErrnoIfMinus1_ location action = () <$ throwErrnoIf (== -1) location action

throwErrnoIfNull :: String -> IO (Ptr a) -> IO (Ptr a)
throwErrnoIfNull location action = throwErrnoIf (== nullPtr) location action

throwErrnoIfRetry_ :: (a -> Bool) -> String -> IO a -> IO ()
throwErrnoIfRetry_ failed location action = () <$ throwErrnoIfRetry failed location action

throwErrnoIfMinus1Retry :: (Eq a, Num a) => String -> IO a -> IO a
throwErrnoIfMinus1Retry location action = throwErrnoIfRetry (== -1) location action

throwErrnoIfMinus1Retry_ :: (Eq a, Num a) => String -> IO a -> IO ()
throwErrnoIfMinus1Retry_ location action = () <$ throwErrnoIfRetry (== -1) location action

throwErrnoIfNullRetry :: String -> IO (Ptr a) -> IO (Ptr a)
throwErrnoIfNullRetry location action = throwErrnoIfRetry (== nullPtr) location action

throwErrnoIfRetryMayBlock_ :: (a -> Bool) -> String -> IO a -> IO b -> IO ()
throwErrnoIfRetryMayBlock_ failed location action wait = () <$ throwErrnoIfRetryMayBlock failed location action wait

throwErrnoIfMinus1RetryMayBlock :: (Eq a, Num a) => String -> IO a -> IO b -> IO a
throwErrnoIfMinus1RetryMayBlock location action wait = throwErrnoIfRetryMayBlock (== -1) location action wait

throwErrnoIfMinus1RetryMayBlock_ :: (Eq a, Num a) => String -> IO a -> IO b -> IO ()
throwErrnoIfMinus1RetryMayBlock_ location action wait = () <$ throwErrnoIfRetryMayBlock (== -1) location action wait

throwErrnoIfNullRetryMayBlock :: String -> IO (Ptr a) -> IO b -> IO (Ptr a)
throwErrnoIfNullRetryMayBlock location action wait = throwErrnoIfRetryMayBlock (== nullPtr) location action wait

throwErrnoPathIf_ :: (a -> Bool) -> String -> FilePath -> IO a -> IO ()
throwErrnoPathIf_ failed location path action = () <$ throwErrnoPathIf failed location path action

throwErrnoPathIfMinus1 :: (Eq a, Num a) => String -> FilePath -> IO a -> IO a
throwErrnoPathIfMinus1 location path action = throwErrnoPathIf (== -1) location path action

throwErrnoPathIfMinus1_ :: (Eq a, Num a) => String -> FilePath -> IO a -> IO ()
throwErrnoPathIfMinus1_ location path action = () <$ throwErrnoPathIf (== -1) location path action

throwErrnoPathIfNull :: String -> FilePath -> IO (Ptr a) -> IO (Ptr a)
throwErrnoPathIfNull location path action = throwErrnoPathIf (== nullPtr) location path action

eOK, e2BIG, eACCES, eADDRINUSE, eADDRNOTAVAIL, eADV, eAFNOSUPPORT, eAGAIN, eALREADY, eBADF, eBADMSG, eBADRPC, eBUSY,
  eCHILD, eCOMM, eCONNABORTED, eCONNREFUSED, eCONNRESET, eDEADLK, eDESTADDRREQ, eDIRTY, eDOM, eDQUOT, eEXIST, eFAULT,
  eFBIG, eFTYPE, eHOSTDOWN, eHOSTUNREACH, eIDRM, eILSEQ, eINPROGRESS, eINTR, eINVAL, eIO, eISCONN, eISDIR, eLOOP,
  eMFILE, eMLINK, eMSGSIZE, eMULTIHOP, eNAMETOOLONG, eNETDOWN, eNETRESET, eNETUNREACH, eNFILE, eNOBUFS, eNODATA, eNODEV,
  eNOENT, eNOEXEC, eNOLCK, eNOLINK, eNOMEM, eNOMSG, eNONET, eNOPROTOOPT, eNOSPC, eNOSR, eNOSTR, eNOSYS, eNOTBLK,
  eNOTCONN, eNOTDIR, eNOTEMPTY, eNOTSOCK, eNOTSUP, eNOTTY, eNXIO, eOPNOTSUPP, ePERM, ePFNOSUPPORT, ePIPE, ePROCLIM,
  ePROCUNAVAIL, ePROGMISMATCH, ePROGUNAVAIL, ePROTO, ePROTONOSUPPORT, ePROTOTYPE, eRANGE, eREMCHG, eREMOTE, eROFS,
  eRPCMISMATCH, eRREMOTE, eSHUTDOWN, eSOCKTNOSUPPORT, eSPIPE, eSRCH, eSRMNT, eSTALE, eTIME, eTIMEDOUT, eTOOMANYREFS,
  eTXTBSY, eUSERS, eWOULDBLOCK, eXDEV :: Errno
eOK = Errno 0; e2BIG = Errno 7; eACCES = Errno 13; eADDRINUSE = Errno 98; eADDRNOTAVAIL = Errno 99
eADV = Errno 68; eAFNOSUPPORT = Errno 97; eAGAIN = Errno 11; eALREADY = Errno 114; eBADF = Errno 9
eBADMSG = Errno 74; eBADRPC = Errno (-1); eBUSY = Errno 16; eCHILD = Errno 10; eCOMM = Errno 70
eCONNABORTED = Errno 103; eCONNREFUSED = Errno 111; eCONNRESET = Errno 104; eDEADLK = Errno 35; eDESTADDRREQ = Errno 89
eDIRTY = Errno (-1); eDOM = Errno 33; eDQUOT = Errno 122; eEXIST = Errno 17; eFAULT = Errno 14
eFBIG = Errno 27; eFTYPE = Errno (-1); eHOSTDOWN = Errno 112; eHOSTUNREACH = Errno 113; eIDRM = Errno 43
eILSEQ = Errno 84; eINPROGRESS = Errno 115; eINTR = Errno 4; eINVAL = Errno 22; eIO = Errno 5
eISCONN = Errno 106; eISDIR = Errno 21; eLOOP = Errno 40; eMFILE = Errno 24; eMLINK = Errno 31
eMSGSIZE = Errno 90; eMULTIHOP = Errno 72; eNAMETOOLONG = Errno 36; eNETDOWN = Errno 100; eNETRESET = Errno 102
eNETUNREACH = Errno 101; eNFILE = Errno 23; eNOBUFS = Errno 105; eNODATA = Errno 61; eNODEV = Errno 19
eNOENT = Errno 2; eNOEXEC = Errno 8; eNOLCK = Errno 37; eNOLINK = Errno 67; eNOMEM = Errno 12
eNOMSG = Errno 42; eNONET = Errno 64; eNOPROTOOPT = Errno 92; eNOSPC = Errno 28; eNOSR = Errno 63
eNOSTR = Errno 60; eNOSYS = Errno 38; eNOTBLK = Errno 15; eNOTCONN = Errno 107; eNOTDIR = Errno 20
eNOTEMPTY = Errno 39; eNOTSOCK = Errno 88; eNOTSUP = Errno 95; eNOTTY = Errno 25; eNXIO = Errno 6
eOPNOTSUPP = Errno 95; ePERM = Errno 1; ePFNOSUPPORT = Errno 96; ePIPE = Errno 32; ePROCLIM = Errno (-1)
ePROCUNAVAIL = Errno (-1); ePROGMISMATCH = Errno (-1); ePROGUNAVAIL = Errno (-1); ePROTO = Errno 71; ePROTONOSUPPORT = Errno 93
ePROTOTYPE = Errno 91; eRANGE = Errno 34; eREMCHG = Errno 78; eREMOTE = Errno 66; eROFS = Errno 30
eRPCMISMATCH = Errno (-1); eRREMOTE = Errno (-1); eSHUTDOWN = Errno 108; eSOCKTNOSUPPORT = Errno 94; eSPIPE = Errno 29
eSRCH = Errno 3; eSRMNT = Errno 69; eSTALE = Errno 116; eTIME = Errno 62; eTIMEDOUT = Errno 110
eTOOMANYREFS = Errno 109; eTXTBSY = Errno 26; eUSERS = Errno 87; eWOULDBLOCK = Errno 11; eXDEV = Errno 18
